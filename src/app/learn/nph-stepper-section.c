#include "app/learn/nph-stepper-section.h"

#include "app/learn/nph-stepper.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"
#include "learn/stepper/nph-pitfall.h"
#include "plot/learn/nph-stepper-chart.h"

#include <glib/gi18n-lib.h>

#define SAMPLE "/org/nearperfect/NearPerfect/samples/elements.txt"

enum
{
  SOURCE_OWN,
  SOURCE_SAMPLE,
  SOURCE_CASE
};

struct _NphStepperSection
{
  NphDocumentBin parent_instance;
  NphKeyFile *sample;
  gboolean is_setting; /* the controls are being changed, and not by the user */
  guint side_to_save;
  NphStepper *stepper;
  GtkDropDown *scheme, *other, *source, *hash;
  GtkAdjustment *slots, *n_keys;
  GtkWidget *note;
  GMenu *pitfalls;
};

G_DEFINE_FINAL_TYPE (NphStepperSection, nph_stepper_section, NPH_TYPE_DOCUMENT_BIN)

static void
show_note (NphStepperSection *self, const char *note)
{
  gtk_label_set_text (GTK_LABEL (self->note), note != NULL ? note : "");
  gtk_widget_set_visible (self->note, note != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "steps.save-right",
                                 nph_stepper_get_trace (self->stepper, 1) != NULL);
}

/* Leaves out the operations that either scheme cannot do, so that both hold the same keys. */
static void
load (NphStepperSection *self, NphKeySet *keys, const NphOperation *operations, guint count)
{
  const NphTrace *old = nph_stepper_get_trace (self->stepper, 0);
  guint other = gtk_drop_down_get_selected (self->other), n_kept = 0;
  g_autofree NphOperation *kept = g_new (NphOperation, count);
  NphTraceSetup setups[NPH_PLAYBACK_MAX_SIDES];

  setups[0] = setups[1] =
      (NphTraceSetup){ gtk_drop_down_get_selected (self->scheme),
                       (guint32) gtk_adjustment_get_value (self->slots),
                       gtk_drop_down_get_selected (self->hash), old != NULL ? old->setup.k : 0 };
  if (other > 0)
    setups[1].scheme = other - 1;
  for (guint i = 0; i < count; i++)
    if (nph_schemes[setups[0].scheme].code[operations[i].kind] != NULL &&
        nph_schemes[setups[1].scheme].code[operations[i].kind] != NULL)
      kept[n_kept++] = operations[i];
  /* Part full, so that the next keys have others to run into. */
  nph_stepper_load (self->stepper, nph_playback_new (keys, setups, other > 0 ? 2 : 1, kept, n_kept),
                    n_kept * 2 / 3);
  show_note (self, NULL);
}

static void
on_table_changed (NphStepperSection *self)
{
  const NphTrace *old;

  if (self->is_setting)
    return;
  old = nph_stepper_get_trace (self->stepper, 0);
  load (self, old->keys, old->operations, old->n_operations);
}

/* The list names a prepared case only while its keys are in use. */
static void
show_source (NphStepperSection *self, guint source)
{
  GListModel *list = gtk_drop_down_get_model (self->source);
  const char *prepared[] = { source == SOURCE_CASE ? _ ("The case") : NULL, NULL };

  self->is_setting = TRUE;
  if ((source == SOURCE_CASE) != (g_list_model_get_n_items (list) > SOURCE_CASE))
    gtk_string_list_splice (GTK_STRING_LIST (list), SOURCE_CASE, source != SOURCE_CASE, prepared);
  gtk_drop_down_set_selected (self->source, source);
  self->is_setting = FALSE;
}

static void
reload (NphStepperSection *self)
{
  const NphKeyFile *file;
  g_autoptr (NphKeySet) keys = NULL;
  NphOperation operations[NPH_TRACE_MAX_KEYS] = { 0 };

  if (self->is_setting)
    return;
  file = gtk_drop_down_get_selected (self->source) != SOURCE_SAMPLE
             ? nph_document_get_keys (nph_document_bin_get_document (self))
             : NULL;
  show_source (self, file != NULL ? SOURCE_OWN : SOURCE_SAMPLE);
  keys = nph_first_keys ((file != NULL ? file : self->sample)->keys,
                         (guint32) gtk_adjustment_get_value (self->n_keys));
  for (guint32 key = 0; key < nph_key_set_get_size (keys); key++)
    operations[key] = (NphOperation){ NPH_OPERATION_INSERT, key };
  load (self, keys, operations, nph_key_set_get_size (keys));
}

static void
on_keys_changed (NphStepperSection *self)
{
  show_source (self, SOURCE_OWN);
  reload (self);
}

static void
on_document_set (NphStepperSection *self)
{
  g_signal_connect_object (nph_document_bin_get_document (self), "notify::keys",
                           G_CALLBACK (on_keys_changed), self, G_CONNECT_SWAPPED);
  on_keys_changed (self);
}

static void
show_pitfall (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (widget);
  NphPitfall pitfall = g_variant_get_int32 (parameter);
  const NphPitfallSpec *spec = &nph_pitfalls[pitfall];
  guint n_calm;
  NphPlayback *playback = nph_pitfall_prepare (pitfall, &n_calm);

  self->is_setting = TRUE;
  gtk_drop_down_set_selected (self->scheme, spec->setups[0].scheme);
  gtk_drop_down_set_selected (self->other, spec->setups[1].scheme + 1);
  gtk_drop_down_set_selected (self->hash, spec->setups[0].hash);
  gtk_adjustment_set_value (self->slots, spec->setups[0].n_slots);
  gtk_adjustment_set_value (self->n_keys, spec->n_keys);
  self->is_setting = FALSE;
  nph_stepper_load (self->stepper, playback, n_calm);
  show_source (self, SOURCE_CASE);
  show_note (self, _ (spec->help));
  nph_stepper_set_playing (self->stepper, TRUE);
}

static GBytes *
render (gpointer trace, const char *name, GError **error)
{
  return nph_stepper_render_pdf (trace, error);
}

void
nph_stepper_section_save (NphStepperSection *self, const char *path)
{
  NphTrace *trace = nph_stepper_get_trace (self->stepper, self->side_to_save);

  if (trace != NULL)
    nph_document_bin_save (self, path, render, nph_trace_ref (trace),
                           (GDestroyNotify) nph_trace_unref);
}

static void
choose_file (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (widget);
  g_autofree char *name = NULL;

  self->side_to_save = g_str_equal (action, "steps.save-right");
  name = g_strconcat (
      nph_schemes[nph_stepper_get_trace (self->stepper, self->side_to_save)->setup.scheme].name,
      "-steps.pdf", NULL);
  nph_document_bin_choose_file (widget, _ ("Save Steps"), name,
                                (NphSaveFunc) nph_stepper_section_save);
}

static void
nph_stepper_section_dispose (GObject *object)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (object);

  self->is_setting = TRUE;
  adw_bin_set_child (ADW_BIN (self), NULL);
  g_clear_pointer (&self->sample, nph_key_file_unref);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_STEPPER_SECTION);
  G_OBJECT_CLASS (nph_stepper_section_parent_class)->dispose (object);
}

static void
nph_stepper_section_class_init (NphStepperSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_stepper_section_dispose;
  gtk_widget_class_install_action (widget_class, "steps.pitfall", "i", show_pitfall);
  gtk_widget_class_install_action (widget_class, "steps.save", NULL, choose_file);
  gtk_widget_class_install_action (widget_class, "steps.save-right", NULL, choose_file);
  g_type_ensure (NPH_TYPE_STEPPER);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-stepper-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, stepper);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, scheme);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, other);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, source);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, hash);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, slots);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, n_keys);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, note);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, pitfalls);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, on_table_changed);
  gtk_widget_class_bind_template_callback (widget_class, nph_read_whole_number);
}

static void
add_choice (GtkDropDown *list, const char *label)
{
  gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (list)), label);
}

static void
nph_stepper_section_init (NphStepperSection *self)
{
  g_autoptr (GBytes) content = g_resources_lookup_data (SAMPLE, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  /* Until there is a document. */
  self->is_setting = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  self->sample =
      nph_key_file_parse ("elements.txt", NULL, content, &(NphReadOptions){ 0 }, NULL, NULL);
  for (guint scheme = 0; scheme < NPH_N_SCHEMES; scheme++)
    {
      add_choice (self->scheme, _ (nph_schemes[scheme].label));
      add_choice (self->other, _ (nph_schemes[scheme].label));
    }
  for (guint hash = 0; hash < NPH_N_HASHES; hash++)
    add_choice (self->hash, _ (nph_setting_find ("hash")->choices[hash].label));
  for (int pitfall = 0; pitfall < NPH_N_PITFALLS; pitfall++)
    {
      g_autofree char *action = g_strdup_printf ("steps.pitfall(%d)", pitfall);

      g_menu_append (self->pitfalls, _ (nph_pitfalls[pitfall].label), action);
    }
  gtk_drop_down_set_selected (self->scheme, NPH_SCHEME_DOUBLE_K);
}
