#include "app/tune/nph-setting-row.h"

#include "core/nph-numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Steps that follow each other this closely, in microseconds, are one change. */
#define STEP_GAP (G_USEC_PER_SEC / 2)

struct _NphSettingRow
{
  AdwPreferencesRow parent_instance;
  GtkBox *header;
  GtkLabel *symbol;
  GtkLabel *help;

  /* Only in a row that is made from a setting. */
  const NphSettingSpec *spec;
  NphDocument *document;
  GtkDropDown *choice;       /* for a choice */
  GtkAdjustment *number;     /* for the others */
  GtkAdjustment *genes;      /* their slider's, which ends at a gene for each key */
  GtkCheckButton *automatic; /* for a number that may be "auto" */
  gboolean held;             /* a button, a finger or a key is down */
  gboolean stepped;          /* and has changed the number */
  gint64 last_step;
};

G_DEFINE_FINAL_TYPE (NphSettingRow, nph_setting_row, ADW_TYPE_PREFERENCES_ROW)

enum
{
  PROP_HELP = 1,
  PROP_CONTROL
};

static double
get_stored (NphSettingRow *self)
{
  return nph_settings_get (nph_document_get_settings (self->document), self->spec);
}

static guint32
count_keys (NphSettingRow *self)
{
  const NphKeyFile *file = nph_inputs_get_keys (nph_document_get_inputs (self->document));

  return file != NULL ? MAX (nph_key_set_get_size (file->keys), 1) : 1;
}

/* The number in the field: for "auto", the one that it stands for. */
static double
get_shown (NphSettingRow *self)
{
  NphSettings resolved =
      nph_settings_resolve (nph_document_get_settings (self->document), count_keys (self));

  return nph_settings_get (&resolved, self->spec);
}

static gboolean
is_automatic (NphSettingRow *self)
{
  return get_shown (self) != get_stored (self);
}

static void
change (NphSettingRow *self, double value, gboolean continues)
{
  NphSettings settings = *nph_document_get_settings (self->document);

  nph_settings_set (&settings, self->spec, value);
  nph_document_change_settings (self->document, &settings, continues);
}

/* For a value that is typed or chosen. */
static void
store (NphSettingRow *self, double value)
{
  if (value == get_stored (self))
    return;
  self->stepped = FALSE;
  self->last_step = 0;
  change (self, value, FALSE);
}

/* For a value that may be on the way to another. */
static void
step_to (NphSettingRow *self, double value)
{
  if (value == get_stored (self))
    return;
  change (self, value, self->stepped || g_get_monotonic_time () - self->last_step < STEP_GAP);
  self->stepped = self->held;
  self->last_step = g_get_monotonic_time ();
}

/* A gesture would not do: the control's own claims the press, and cancels any other. */
static gboolean
on_event (NphSettingRow *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_KEY_PRESS)
    self->held = TRUE;
  else if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
    {
      self->held = TRUE;
      self->stepped = FALSE;
    }
  else if (type == GDK_BUTTON_RELEASE || type == GDK_KEY_RELEASE || type == GDK_TOUCH_END ||
           type == GDK_TOUCH_CANCEL)
    self->held = self->stepped = FALSE;
  return GDK_EVENT_PROPAGATE;
}

static void
update_fill (NphSettingRow *self)
{
  gboolean applies = nph_document_get_settings (self->document)->max_slots == 0;

  gtk_widget_set_sensitive (GTK_WIDGET (self), applies);
  gtk_label_set_text (self->help, applies ? _ (self->spec->help)
                                          : _ ("The slot budget, under Table, takes its place"));
}

static void
update_genes (NphSettingRow *self)
{
  double genes = get_shown (self);
  double n_keys = count_keys (self);
  double step = ceil (n_keys / 100);
  g_autofree char *help = g_strdup_printf (_ ("A byte each, which is %s bits a key"),
                                           NPH_REAL_TEXT (8 * genes / n_keys, 2));

  gtk_adjustment_configure (
      self->genes, genes,
      nph_settings_build_directly (nph_document_get_settings (self->document)) ? 1 : 0, n_keys,
      step, 10 * step, 0);
  gtk_label_set_text (self->help, genes > 0 ? help : _ ("Bytes that each move a few keys"));
}

/* The settings are one property of the document, so a control cannot be bound to one of them. */
static void
show_setting (NphSettingRow *self)
{
  const NphSettingSpec *spec = self->spec;
  double value = get_stored (self);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          nph_settings_apply (nph_document_get_settings (self->document), spec));
  if (g_str_equal (spec->name, "fill"))
    update_fill (self);
  if (self->genes != NULL)
    update_genes (self);
  if (self->automatic != NULL)
    gtk_check_button_set_active (self->automatic, is_automatic (self));
  if (self->choice == NULL)
    {
      gtk_adjustment_set_value (self->number, get_shown (self));
      return;
    }
  gtk_drop_down_set_selected (self->choice, (guint) value);
  if (spec->choices[(guint) value].help != NULL)
    gtk_label_set_text (self->help, _ (spec->choices[(guint) value].help));
}

static void
on_chosen (NphSettingRow *self)
{
  store (self, gtk_drop_down_get_selected (self->choice));
}

/* Steps add up rounding errors, and 0.3 must be the 0.3 of the command line. */
static double
tidy (const NphSettingSpec *spec, double value)
{
  double scale = spec->kind == NPH_SETTING_WHOLE ? 1 : 1e9;

  return CLAMP (round (value * scale) / scale, spec->minimum, spec->maximum);
}

static void
on_number_changed (NphSettingRow *self)
{
  double value = gtk_adjustment_get_value (self->number);

  if (value != get_shown (self))
    step_to (self, tidy (self->spec, value));
}

static void
on_automatic_toggled (NphSettingRow *self)
{
  gboolean automatic = gtk_check_button_get_active (self->automatic);

  if (automatic != is_automatic (self))
    store (self, automatic ? NPH_AUTO : tidy (self->spec, get_shown (self)));
}

static gboolean
on_slide (NphSettingRow *self, GtkScrollType scroll, double value)
{
  double step = self->spec->step;

  /* A drag goes on past the slider's ends. */
  if (self->genes != NULL)
    value = CLAMP (value, gtk_adjustment_get_lower (self->genes),
                   gtk_adjustment_get_upper (self->genes));
  step_to (self, tidy (self->spec, round (value / step) * step));
  return TRUE;
}

static char *
format_number (NphSettingRow *self, double value)
{
  const NphSettingSpec *spec = self->spec;
  NphSettings settings = nph_settings_default ();
  g_autofree char *plain = NULL;

  if (value == 0 && spec->zero_label != NULL)
    return g_strdup (_ (spec->zero_label));
  /* The field has room for two digits of 1/G. */
  if (spec->kind == NPH_SETTING_REAL && value > 0 && is_automatic (self))
    {
      double scale = pow (10, 1 - floor (log10 (value)));

      value = round (value * scale) / scale;
    }
  nph_settings_set (&settings, spec, tidy (spec, value));
  plain = nph_settings_format (&settings, spec);
  return g_strdup (NPH_LOCAL_TEXT (plain));
}

static gboolean
write_number (GtkSpinButton *spin, NphSettingRow *self)
{
  g_autofree char *text = format_number (self, gtk_spin_button_get_value (spin));

  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (spin))))
    gtk_editable_set_text (GTK_EDITABLE (spin), text);
  return TRUE;
}

/* What cannot be read leaves the setting as it was, and says why. */
static int
read_number (GtkSpinButton *spin, double *value, NphSettingRow *self)
{
  const NphSettingSpec *spec = self->spec;
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (spin))));
  NphSettings settings = *nph_document_get_settings (self->document);
  g_autofree char *shown = format_number (self, get_shown (self));
  char exact[NPH_NUMBER_SIZE];
  double number;
  gboolean is_number = nph_number_read (text, spec->kind == NPH_SETTING_WHOLE, &number);

  /* Leaving the field must not fix what "auto" stands for. */
  *value = get_shown (self);
  if (g_str_equal (text, shown))
    return TRUE;
  if (spec->zero_label != NULL && g_str_equal (text, _ (spec->zero_label)))
    store (self, 0);
  else if ((is_number || g_ascii_isalpha (*text)) &&
           nph_settings_parse (&settings, spec, is_number ? nph_format_exact (exact, number) : text,
                               NULL))
    {
      double typed = nph_settings_get (&settings, spec);

      store (self, typed == NPH_AUTO ? typed : tidy (spec, typed));
    }
  else
    {
      g_autofree char *range = nph_setting_describe_range (spec);
      /* Translators: a setting's name, and the values that it takes. */
      g_autofree char *notice = g_strdup_printf (_ ("“%1$s” takes %2$s"), _ (spec->label), range);

      nph_document_notify (self->document, notice);
    }
  *value = get_shown (self);
  return TRUE;
}

static GtkWidget *
choice_new (NphSettingRow *self)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (guint i = 0; i <= (guint) self->spec->maximum; i++)
    gtk_string_list_append (labels, _ (self->spec->choices[i].label));
  self->choice = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (labels), NULL));
  gtk_drop_down_set_selected (self->choice, (guint) get_stored (self));
  g_signal_connect_swapped (self->choice, "notify::selected", G_CALLBACK (on_chosen), self);
  return GTK_WIDGET (self->choice);
}

static GtkWidget *
spin_new (NphSettingRow *self)
{
  const NphSettingSpec *spec = self->spec;
  int width = spec->zero_label != NULL ? (int) g_utf8_strlen (_ (spec->zero_label), -1) : 5;
  GtkWidget *spin;

  if (spec->has_auto)
    width = MAX (width, 7);
  self->number = gtk_adjustment_new (get_shown (self), spec->minimum, spec->maximum, spec->step,
                                     10 * spec->step, 0);
  spin = gtk_spin_button_new (self->number, 0, 0);
  gtk_editable_set_width_chars (GTK_EDITABLE (spin), width);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (spin), width);
  g_signal_connect (spin, "input", G_CALLBACK (read_number), self);
  g_signal_connect (spin, "output", G_CALLBACK (write_number), self);
  g_signal_connect_swapped (self->number, "value-changed", G_CALLBACK (on_number_changed), self);
  write_number (GTK_SPIN_BUTTON (spin), self);
  return spin;
}

static GtkWidget *
automatic_new (NphSettingRow *self)
{
  GtkWidget *check = gtk_check_button_new_with_label (_ ("Auto"));
  g_autofree char *name = g_strconcat (self->spec->name, "-auto", NULL);

  self->automatic = GTK_CHECK_BUTTON (check);
  gtk_widget_set_name (check, name);
  gtk_widget_set_tooltip_text (check, _ (self->spec->help));
  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ (self->spec->label), -1);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_automatic_toggled), self);
  return check;
}

/* Gives @control its accessible name, and turns its wheel off: scrolling past a setting must not
 * change it. */
static void
adopt (NphSettingRow *self, GtkWidget *control)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (control);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  adw_preferences_row_get_title (ADW_PREFERENCES_ROW (self)),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  gtk_label_get_text (self->help), -1);
}

static void
set_control (NphSettingRow *self, GtkWidget *control)
{
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_box_append (self->header, control);
  adopt (self, control);
}

static void
add_slider (NphSettingRow *self, GtkAdjustment *adjustment)
{
  GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, adjustment);
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  g_signal_connect_swapped (slider, "change-value", G_CALLBACK (on_slide), self);
  gtk_widget_set_hexpand (slider, TRUE);
  gtk_box_append (GTK_BOX (line), slider);
  if (self->spec->has_auto)
    gtk_box_append (GTK_BOX (line), automatic_new (self));
  gtk_widget_insert_after (line, gtk_widget_get_parent (GTK_WIDGET (self->header)),
                           GTK_WIDGET (self->header));
  adopt (self, slider);
}

GtkWidget *
nph_setting_row_new (const NphSettingSpec *spec, NphDocument *document)
{
  NphSettingRow *self =
      g_object_new (NPH_TYPE_SETTING_ROW, "title", _ (spec->label), "help", _ (spec->help), NULL);
  GtkEventController *events = gtk_event_controller_legacy_new ();
  GtkWidget *control;

  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (events, "event", G_CALLBACK (on_event), self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
  self->spec = spec;
  self->document = document;
  gtk_label_set_text (self->symbol, spec->symbol != NULL ? spec->symbol : "");
  control = spec->kind == NPH_SETTING_CHOICE ? choice_new (self) : spin_new (self);
  gtk_widget_set_name (control, spec->name);
  set_control (self, control);

  if (g_str_equal (spec->name, "genes"))
    {
      self->genes = gtk_adjustment_new (0, 0, 1, 1, 1, 0);
      add_slider (self, self->genes);
    }
  else if (spec->kind == NPH_SETTING_REAL && spec->maximum <= 1)
    add_slider (self, self->number);
  g_signal_connect_object (document, "notify::settings", G_CALLBACK (show_setting), self,
                           G_CONNECT_SWAPPED);
  if (spec->has_auto)
    g_signal_connect_object (document, "notify::keys", G_CALLBACK (show_setting), self,
                             G_CONNECT_SWAPPED);
  show_setting (self);
  return GTK_WIDGET (self);
}

static void
nph_setting_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HELP)
    gtk_label_set_text (NPH_SETTING_ROW (object)->help, g_value_get_string (value));
  else
    set_control (NPH_SETTING_ROW (object), g_value_get_object (value));
}

static void
nph_setting_row_class_init (NphSettingRowClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_setting_row_set_property;
  g_object_class_install_property (object_class, PROP_HELP,
                                   g_param_spec_string ("help", NULL, NULL, "", flags));
  g_object_class_install_property (
      object_class, PROP_CONTROL,
      g_param_spec_object ("control", NULL, NULL, GTK_TYPE_WIDGET, flags));
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-setting-row.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSettingRow, header);
  gtk_widget_class_bind_template_child (widget_class, NphSettingRow, symbol);
  gtk_widget_class_bind_template_child (widget_class, NphSettingRow, help);
}

static void
nph_setting_row_init (NphSettingRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
