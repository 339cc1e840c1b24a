#include "app/learn/nph-stepper-section.h"

#include "app/learn/nph-formula-field.h"
#include "app/learn/nph-stepper.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"
#include "learn/stepper/nph-pitfall.h"
#include "learn/stepper/nph-script.h"
#include "plot/learn/nph-stepper-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAMPLE "/org/nearperfect/NearPerfect/samples/elements.txt"

enum
{
  SOURCE_OWN,
  SOURCE_SAMPLE,
  SOURCE_OTHER /* typed keys, or those of a prepared case */
};

struct _NphStepperSection
{
  NphDocumentBin parent_instance;
  NphKeyFile *sample;
  gboolean is_setting; /* the controls are being changed, and not by the user */
  guint side_to_save;
  NphStepper *stepper;
  GtkDropDown *scheme, *other, *source, *hash, *insert_at;
  GtkAdjustment *slots, *n_keys, *grow_at;
  NphFormulaField *h1, *h2, *offset;
  GtkWidget *note, *n_keys_box, *insert_at_box, *grow_at_box;
  GtkToggleButton *formulas;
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

static NphFormulaField *
get_field (NphStepperSection *self, NphPart part)
{
  return part == NPH_PART_H1 ? self->h1 : part == NPH_PART_H2 ? self->h2 : self->offset;
}

/* The scheme of a side. With one side, both have the same. */
static NphScheme
get_scheme (NphStepperSection *self, guint side)
{
  guint other = gtk_drop_down_get_selected (self->other);

  return side > 0 && other > 0 ? other - 1 : gtk_drop_down_get_selected (self->scheme);
}

static gboolean
either_is (NphStepperSection *self, NphScheme scheme)
{
  return get_scheme (self, 0) == scheme || get_scheme (self, 1) == scheme;
}

/* Offers only what a chosen scheme has a use for. */
static void
show_fields (NphStepperSection *self)
{
  NphScheme left = get_scheme (self, 0), right = get_scheme (self, 1);

  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    gtk_widget_set_visible (GTK_WIDGET (get_field (self, part)),
                            nph_scheme_takes (left, part) || nph_scheme_takes (right, part));
  gtk_widget_set_visible (self->insert_at_box, either_is (self, NPH_SCHEME_CHAINING));
  gtk_widget_set_visible (self->grow_at_box,
                          nph_schemes[left].code[NPH_OPERATION_RESIZE] != NULL ||
                              nph_schemes[right].code[NPH_OPERATION_RESIZE] != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->formulas),
                            left != NPH_SCHEME_BINARY || right != NPH_SCHEME_BINARY);
}

/* Says what an empty field stands for, and marks a formula that fails on some key. */
static void
annotate_fields (NphStepperSection *self)
{
  const NphTrace *trace = nph_stepper_get_trace (self->stepper, 0);
  gboolean is_plain = trace->setup.hash == NPH_HASH_IDENTITY && nph_keys_are_numbers (trace->keys);
  gboolean is_cuckoo = either_is (self, NPH_SCHEME_CUCKOO);
  const char *hashed = _ ("From the hash");

  g_object_set (self->h1, "placeholder", is_plain ? "key mod N" : hashed, NULL);
  g_object_set (self->h2, "title", is_cuckoo ? _ ("Second slot, h₂") : _ ("Step, h₂"),
                "placeholder",
                !is_plain   ? hashed
                : is_cuckoo ? "floor(key / N) mod N"
                            : "1 + key mod (N - 1)",
                NULL);
  g_object_set (self->offset, "placeholder",
                !either_is (self, NPH_SCHEME_QUADRATIC) ? "i"
                : either_is (self, NPH_SCHEME_LINEAR)   ? "i, i^2"
                                                        : "i^2",
                NULL);
  for (guint side = 0; (trace = nph_stepper_get_trace (self->stepper, side)) != NULL; side++)
    {
      gboolean is_shown = trace->error == NULL;

      for (NphPart part = 0; part < NPH_N_PARTS && !is_shown; part++)
        if (nph_formula_field_show_error (get_field (self, part), trace->error))
          {
            is_shown = TRUE;
            gtk_toggle_button_set_active (self->formulas, TRUE);
          }
      if (!is_shown)
        {
          g_autofree char *message = nph_message_for_window (trace->error->message);

          show_note (self, message);
        }
    }
}

/* Sets @formulas (transfer full). One with a mistake is marked, and is left to the default. */
static void
read_fields (NphStepperSection *self, NphFormula *formulas[NPH_N_PARTS])
{
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (!nph_formula_field_read (get_field (self, part), &formulas[part]))
      gtk_toggle_button_set_active (self->formulas, TRUE);
}

/* Leaves out the operations that either scheme cannot do, so that both hold the same keys. */
static void
load (NphStepperSection *self, NphKeySet *keys, const NphOperation *operations, guint count)
{
  const NphTrace *old = nph_stepper_get_trace (self->stepper, 0);
  guint n_sides = gtk_drop_down_get_selected (self->other) > 0 ? 2 : 1, n_kept = 0;
  g_autofree NphOperation *kept = g_new (NphOperation, count);
  NphTraceSetup setups[NPH_PLAYBACK_MAX_SIDES];
  NphFormula *formulas[NPH_N_PARTS];

  show_fields (self);
  read_fields (self, formulas);
  for (guint side = 0; side < NPH_PLAYBACK_MAX_SIDES; side++)
    {
      setups[side] = (NphTraceSetup){
        .scheme = get_scheme (self, side),
        .n_slots = (guint32) gtk_adjustment_get_value (self->slots),
        .hash = gtk_drop_down_get_selected (self->hash),
        .k = old != NULL ? old->setup.k : 0,
        .insert_at_head = gtk_drop_down_get_selected (self->insert_at) == 1,
        .grow_at = gtk_adjustment_get_value (self->grow_at),
      };
      for (NphPart part = 0; part < NPH_N_PARTS; part++)
        if (formulas[part] != NULL && nph_scheme_takes (setups[side].scheme, part))
          setups[side].formulas[part] = nph_formula_get_text (formulas[part]);
    }
  for (guint i = 0; i < count; i++)
    if (nph_schemes[setups[0].scheme].code[operations[i].kind] != NULL &&
        nph_schemes[setups[1].scheme].code[operations[i].kind] != NULL)
      kept[n_kept++] = operations[i];
  /* A typed problem shows its answer. Other keys go in only in part, so that the next have others
   * to run into. */
  nph_stepper_load (self->stepper, nph_playback_new (keys, setups, n_sides, kept, n_kept),
                    gtk_drop_down_get_selected (self->source) == SOURCE_OTHER ? n_kept
                                                                              : n_kept * 2 / 3);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    g_clear_pointer (&formulas[part], nph_formula_unref);
  show_note (self, NULL);
  annotate_fields (self);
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

/* The list has an entry, @other, for keys from elsewhere only while they are in use. */
static void
show_source (NphStepperSection *self, guint source, const char *other)
{
  GListModel *list = gtk_drop_down_get_model (self->source);
  guint n_extra = g_list_model_get_n_items (list) - SOURCE_OTHER;

  self->is_setting = TRUE;
  if (n_extra > 0 || other != NULL)
    gtk_string_list_splice (GTK_STRING_LIST (list), SOURCE_OTHER, n_extra,
                            (const char *[]){ other, NULL });
  gtk_drop_down_set_selected (self->source, source);
  gtk_widget_set_sensitive (self->n_keys_box, source != SOURCE_OTHER);
  self->is_setting = FALSE;
}

static void
show_hash (NphStepperSection *self, NphHashKind hash)
{
  self->is_setting = TRUE;
  gtk_drop_down_set_selected (self->hash, hash);
  self->is_setting = FALSE;
}

static void
on_edited (NphStepperSection *self)
{
  NphFormula *formulas[NPH_N_PARTS];

  show_source (self, SOURCE_OTHER, _ ("Typed"));
  show_hash (self, nph_stepper_get_trace (self->stepper, 0)->setup.hash);
  /* A formula may have failed only on the old keys. */
  read_fields (self, formulas);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    g_clear_pointer (&formulas[part], nph_formula_unref);
  show_note (self, NULL);
  annotate_fields (self);
}

static void
reload (NphStepperSection *self)
{
  const NphKeyFile *file;
  const NphTrace *old;
  g_autoptr (NphKeySet) keys = NULL;
  NphOperation operations[NPH_TRACE_MAX_KEYS] = { 0 };

  if (self->is_setting)
    return;
  file = gtk_drop_down_get_selected (self->source) != SOURCE_SAMPLE
             ? nph_document_get_keys (nph_document_bin_get_document (self))
             : NULL;
  show_source (self, file != NULL ? SOURCE_OWN : SOURCE_SAMPLE, NULL);
  keys = nph_first_keys ((file != NULL ? file : self->sample)->keys,
                         (guint32) gtk_adjustment_get_value (self->n_keys));
  old = nph_stepper_get_trace (self->stepper, 0);
  if (old == NULL || nph_keys_are_numbers (old->keys) != nph_keys_are_numbers (keys))
    show_hash (self, nph_trace_default_hash (keys));
  for (guint32 key = 0; key < nph_key_set_get_size (keys); key++)
    operations[key] = (NphOperation){ NPH_OPERATION_INSERT, key };
  load (self, keys, operations, nph_key_set_get_size (keys));
}

static void
on_keys_changed (NphStepperSection *self)
{
  show_source (self, SOURCE_OWN, NULL);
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
  gtk_adjustment_set_value (self->grow_at, 0);
  gtk_drop_down_set_selected (self->insert_at, 0);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    nph_formula_field_set_text (get_field (self, part), spec->setups[0].formulas[part] != NULL
                                                            ? spec->setups[0].formulas[part]
                                                            : "");
  self->is_setting = FALSE;
  nph_stepper_load (self->stepper, playback, n_calm);
  show_source (self, SOURCE_OTHER, _ ("The case"));
  show_fields (self);
  annotate_fields (self);
  show_note (self, _ (spec->help));
  nph_stepper_set_playing (self->stepper, TRUE);
}

/* One line for each side. */
static void
copy_command (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (widget);
  g_autoptr (GString) text = g_string_new (NULL);
  const NphTrace *trace;

  for (guint side = 0; (trace = nph_stepper_get_trace (self->stepper, side)) != NULL; side++)
    {
      g_autofree char *command = nph_script_spell_command (trace->keys, &trace->setup,
                                                           trace->operations, trace->n_operations);

      g_string_append_printf (text, "%s%s", side > 0 ? "\n" : "", command);
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text->str);
  g_signal_emit_by_name (nph_document_bin_get_document (self), "notice", _ ("Copied the command"));
}

/* Takes 0.75, 3/4 and 75%. What is no number at all is “Never”. */
static int
read_load_factor (GtkSpinButton *spin, double *value)
{
  char *end;

  *value = g_strtod (gtk_editable_get_text (GTK_EDITABLE (spin)), &end);
  while (*end == ' ')
    end++;
  if (*end == '%')
    *value /= 100;
  else if (*end == '/')
    *value /= g_strtod (end + 1, NULL);
  if (!isfinite (*value))
    *value = gtk_spin_button_get_value (spin);
  return TRUE;
}

static gboolean
write_load_factor (GtkSpinButton *spin)
{
  gboolean is_never = gtk_spin_button_get_value (spin) == 0;

  if (is_never)
    gtk_editable_set_text (GTK_EDITABLE (spin), _ ("Never"));
  return is_never;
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
  gtk_widget_class_install_action (widget_class, "steps.copy", NULL, copy_command);
  g_type_ensure (NPH_TYPE_FORMULA_FIELD);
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
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, n_keys_box);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, formulas);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, h1);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, h2);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, offset);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, insert_at);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, insert_at_box);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, grow_at);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, grow_at_box);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, read_load_factor);
  gtk_widget_class_bind_template_callback (widget_class, write_load_factor);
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
