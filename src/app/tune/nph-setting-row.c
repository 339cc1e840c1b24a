#include "app/tune/nph-setting-row.h"

#include "app/tune/nph-sidebar-row.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>

#define BINDING "nph-setting-binding"

/* Lives as long as its row. */
typedef struct
{
  const NphSettingSpec *spec;
  NphDocument *document;
  GtkDropDown *choice;       /* for a choice */
  GtkAdjustment *number;     /* for the others */
  GtkAdjustment *genes;      /* their slider's, which ends at a gene for each key */
  GtkCheckButton *automatic; /* for a number that may be "auto" */
} Binding;

static double
get_stored (const Binding *binding)
{
  return nph_settings_get (nph_document_get_settings (binding->document), binding->spec);
}

static guint32
count_keys (const Binding *binding)
{
  const NphKeyFile *file = nph_inputs_get_keys (nph_document_get_inputs (binding->document));

  return file != NULL ? MAX (nph_key_set_get_size (file->keys), 1) : 1;
}

/* The number in the field: for "auto", the one that it stands for. */
static double
get_shown (const Binding *binding)
{
  NphSettings resolved =
      nph_settings_resolve (nph_document_get_settings (binding->document), count_keys (binding));

  return nph_settings_get (&resolved, binding->spec);
}

static gboolean
is_automatic (const Binding *binding)
{
  return get_shown (binding) != get_stored (binding);
}

static void
store (Binding *binding, double value)
{
  NphSettings settings = *nph_document_get_settings (binding->document);

  if (value == get_stored (binding))
    return;
  nph_settings_set (&settings, binding->spec, value);
  nph_document_set_settings (binding->document, &settings);
}

static void
update_genes (NphSidebarRow *row, Binding *binding)
{
  double genes = get_shown (binding);
  double n_keys = count_keys (binding);
  double step = ceil (n_keys / 100);
  g_autofree char *help = g_strdup_printf (_ ("A byte each, which is %s bits a key"),
                                           NPH_REAL_TEXT (8 * genes / n_keys, 2));

  gtk_adjustment_configure (
      binding->genes, genes,
      nph_settings_build_directly (nph_document_get_settings (binding->document)) ? 1 : 0, n_keys,
      step, 10 * step, 0);
  nph_sidebar_row_set_help (row, genes > 0 ? help : _ ("Bytes that each move a few keys"));
}

static void
update (NphSidebarRow *row)
{
  Binding *binding = g_object_get_data (G_OBJECT (row), BINDING);
  const NphSettingSpec *spec = binding->spec;
  double value = get_stored (binding);

  gtk_widget_set_visible (GTK_WIDGET (row),
                          nph_settings_apply (nph_document_get_settings (binding->document), spec));
  if (g_str_equal (spec->name, "fill"))
    gtk_widget_set_sensitive (GTK_WIDGET (row),
                              nph_document_get_settings (binding->document)->max_slots == 0);
  if (binding->genes != NULL)
    update_genes (row, binding);
  if (binding->automatic != NULL)
    gtk_check_button_set_active (binding->automatic, is_automatic (binding));
  if (binding->choice == NULL)
    {
      gtk_adjustment_set_value (binding->number, get_shown (binding));
      return;
    }
  gtk_drop_down_set_selected (binding->choice, (guint) value);
  if (spec->choices[(guint) value].help != NULL)
    nph_sidebar_row_set_help (row, _ (spec->choices[(guint) value].help));
}

static void
on_chosen (Binding *binding)
{
  guint chosen = gtk_drop_down_get_selected (binding->choice);
  gboolean changed = chosen != get_stored (binding);

  store (binding, chosen);
  /* Placements are there to be compared, so the charts follow at once. */
  if (changed && g_str_equal (binding->spec->name, "placement"))
    nph_document_refresh (binding->document);
}

/* Steps add up rounding errors, and 0.3 must be the 0.3 of the command line. */
static double
tidy (const NphSettingSpec *spec, double value)
{
  double scale = spec->kind == NPH_SETTING_WHOLE ? 1 : 1e9;

  return CLAMP (round (value * scale) / scale, spec->minimum, spec->maximum);
}

static void
on_number_changed (Binding *binding)
{
  double value = gtk_adjustment_get_value (binding->number);

  if (value != get_shown (binding))
    store (binding, tidy (binding->spec, value));
}

static void
on_automatic_toggled (Binding *binding)
{
  gboolean automatic = gtk_check_button_get_active (binding->automatic);

  if (automatic != is_automatic (binding))
    store (binding, automatic ? NPH_AUTO : tidy (binding->spec, get_shown (binding)));
}

static gboolean
on_slide (Binding *binding, GtkScrollType scroll, double value)
{
  double step = binding->spec->step;

  /* A drag goes on past the slider's ends. */
  if (binding->genes != NULL)
    value = CLAMP (value, gtk_adjustment_get_lower (binding->genes),
                   gtk_adjustment_get_upper (binding->genes));
  store (binding, tidy (binding->spec, round (value / step) * step));
  return TRUE;
}

static char *
format_number (const Binding *binding, double value)
{
  const NphSettingSpec *spec = binding->spec;
  NphSettings settings = nph_settings_default ();

  if (value == 0 && spec->zero_label != NULL)
    return g_strdup (_ (spec->zero_label));
  /* The field has room for two digits of 1/G. */
  if (spec->kind == NPH_SETTING_REAL && value > 0 && is_automatic (binding))
    {
      double scale = pow (10, 1 - floor (log10 (value)));

      value = round (value * scale) / scale;
    }
  nph_settings_set (&settings, spec, tidy (spec, value));
  return nph_settings_format (&settings, spec);
}

static gboolean
write_number (GtkSpinButton *spin, Binding *binding)
{
  g_autofree char *text = format_number (binding, gtk_spin_button_get_value (spin));

  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (spin))))
    gtk_editable_set_text (GTK_EDITABLE (spin), text);
  return TRUE;
}

/* What cannot be read leaves the setting as it was, and says why. */
static int
read_number (GtkSpinButton *spin, double *value, Binding *binding)
{
  const NphSettingSpec *spec = binding->spec;
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (spin))));
  NphSettings settings = *nph_document_get_settings (binding->document);
  g_autofree char *shown = format_number (binding, get_shown (binding));

  /* A keypad types the locale's decimal mark. */
  if (spec->kind == NPH_SETTING_REAL && g_str_equal (nl_langinfo (RADIXCHAR), ","))
    g_strdelimit (text, ",", '.');
  /* Leaving the field must not fix what "auto" stands for. */
  *value = get_shown (binding);
  if (g_str_equal (text, shown))
    return TRUE;
  if (spec->zero_label != NULL && g_str_equal (text, _ (spec->zero_label)))
    store (binding, 0);
  else if (nph_settings_parse (&settings, spec, text, NULL))
    {
      double typed = nph_settings_get (&settings, spec);

      store (binding, typed == NPH_AUTO ? typed : tidy (spec, typed));
    }
  else
    {
      g_autofree char *range = nph_setting_describe_range (spec);
      /* Translators: a setting's name, and the values that it takes. */
      g_autofree char *notice = g_strdup_printf (_ ("“%1$s” takes %2$s"), _ (spec->label), range);

      nph_document_notify (binding->document, notice);
    }
  *value = get_shown (binding);
  return TRUE;
}

static GtkWidget *
choice_new (Binding *binding)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (guint i = 0; i <= (guint) binding->spec->maximum; i++)
    gtk_string_list_append (labels, _ (binding->spec->choices[i].label));
  binding->choice = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (labels), NULL));
  gtk_drop_down_set_selected (binding->choice, (guint) get_stored (binding));
  g_signal_connect_swapped (binding->choice, "notify::selected", G_CALLBACK (on_chosen), binding);
  return GTK_WIDGET (binding->choice);
}

static GtkWidget *
spin_new (Binding *binding)
{
  const NphSettingSpec *spec = binding->spec;
  int width = spec->zero_label != NULL ? (int) g_utf8_strlen (_ (spec->zero_label), -1) : 5;
  GtkWidget *spin;

  if (spec->has_auto)
    width = MAX (width, 7);
  binding->number = gtk_adjustment_new (get_shown (binding), spec->minimum, spec->maximum,
                                        spec->step, 10 * spec->step, 0);
  spin = gtk_spin_button_new (binding->number, 0, 0);
  gtk_editable_set_width_chars (GTK_EDITABLE (spin), width);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (spin), width);
  g_signal_connect (spin, "input", G_CALLBACK (read_number), binding);
  g_signal_connect (spin, "output", G_CALLBACK (write_number), binding);
  g_signal_connect_swapped (binding->number, "value-changed", G_CALLBACK (on_number_changed),
                            binding);
  write_number (GTK_SPIN_BUTTON (spin), binding);
  return spin;
}

static GtkWidget *
automatic_new (Binding *binding)
{
  GtkWidget *check = gtk_check_button_new_with_label (_ ("Auto"));
  g_autofree char *name = g_strconcat (binding->spec->name, "-auto", NULL);

  binding->automatic = GTK_CHECK_BUTTON (check);
  gtk_widget_set_name (check, name);
  gtk_widget_set_tooltip_text (check, _ (binding->spec->help));
  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ (binding->spec->label), -1);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_automatic_toggled), binding);
  return check;
}

GtkWidget *
nph_setting_row_new (const NphSettingSpec *spec, NphDocument *document)
{
  Binding *binding = g_new0 (Binding, 1);
  NphSidebarRow *row;
  GtkWidget *control;

  binding->spec = spec;
  binding->document = document;
  control = spec->kind == NPH_SETTING_CHOICE ? choice_new (binding) : spin_new (binding);
  gtk_widget_set_name (control, spec->name);
  row = nph_sidebar_row_new (_ (spec->label), spec->symbol, _ (spec->help), control);
  g_object_set_data_full (G_OBJECT (row), BINDING, binding, g_free);

  if (g_str_equal (spec->name, "genes"))
    binding->genes = gtk_adjustment_new (0, 0, 1, 1, 1, 0);
  if (binding->genes != NULL || (spec->kind == NPH_SETTING_REAL && spec->maximum <= 1))
    {
      GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL,
                                         binding->genes != NULL ? binding->genes : binding->number);

      g_signal_connect_swapped (slider, "change-value", G_CALLBACK (on_slide), binding);
      nph_sidebar_row_add_slider (row, slider, spec->has_auto ? automatic_new (binding) : NULL);
    }
  g_signal_connect_object (document, "notify::settings", G_CALLBACK (update), row,
                           G_CONNECT_SWAPPED);
  if (spec->has_auto)
    g_signal_connect_object (document, "notify::keys", G_CALLBACK (update), row, G_CONNECT_SWAPPED);
  update (row);
  return GTK_WIDGET (row);
}
