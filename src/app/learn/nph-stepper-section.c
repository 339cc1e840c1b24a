#include "app/learn/nph-stepper-section.h"

#include "app/learn/nph-formula-field.h"
#include "app/learn/nph-stepper.h"
#include "app/model/nph-boxed.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"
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
  NphScheme left, right; /* the same if there is one side */
  gboolean is_plain;     /* the keys are numbers, and are their own hashes */
  char *note;
  NphStepper *stepper;
  GtkDropDown *scheme, *other, *source, *hash, *insert_at;
  GtkAdjustment *slots, *n_keys, *grow_at;
  NphFormulaField *h1, *h2, *offset;
  GtkToggleButton *formulas;
  GMenu *pitfalls;
};

G_DEFINE_FINAL_TYPE (NphStepperSection, nph_stepper_section, NPH_TYPE_DOCUMENT_BIN)

enum
{
  PROP_LEFT = 1,
  PROP_RIGHT,
  PROP_PLAIN,
  PROP_NOTE,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

/* Takes @note (nullable). */
static void
take_note (NphStepperSection *self, char *note)
{
  g_free (self->note);
  self->note = note;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_NOTE]);
}

static NphFormulaField *
get_field (NphStepperSection *self, NphPart part)
{
  return part == NPH_PART_H1 ? self->h1 : part == NPH_PART_H2 ? self->h2 : self->offset;
}

static void
read_schemes (NphStepperSection *self)
{
  guint other = gtk_drop_down_get_selected (self->other);

  self->left = gtk_drop_down_get_selected (self->scheme);
  self->right = other > 0 ? other - 1 : self->left;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_LEFT]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_RIGHT]);
}

/* Called when the stepper has new traces. Marks a formula that fails on some key. */
static void
inspect_traces (NphStepperSection *self)
{
  const NphTrace *trace = nph_stepper_get_trace (self->stepper, 0);

  self->is_plain = trace->setup.hash == NPH_HASH_IDENTITY && nph_keys_are_numbers (trace->keys);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_PLAIN]);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "steps.save-right",
                                 nph_stepper_get_trace (self->stepper, 1) != NULL);
  take_note (self, NULL);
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
        take_note (self, nph_message_for_window (trace->error->message));
    }
}

/* A formula with a mistake is marked, and is left to the default. */
static void
read_fields (NphStepperSection *self, const char *formulas[NPH_N_PARTS])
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
  const char *formulas[NPH_N_PARTS];

  read_schemes (self);
  read_fields (self, formulas);
  for (guint side = 0; side < NPH_PLAYBACK_MAX_SIDES; side++)
    {
      setups[side] = (NphTraceSetup){
        .scheme = side == 0 ? self->left : self->right,
        .n_slots = (guint32) gtk_adjustment_get_value (self->slots),
        .hash = gtk_drop_down_get_selected (self->hash),
        .k = old != NULL ? old->setup.k : 0,
        .insert_at_head = gtk_drop_down_get_selected (self->insert_at) == 1,
        .grow_at = gtk_adjustment_get_value (self->grow_at),
      };
      for (NphPart part = 0; part < NPH_N_PARTS; part++)
        if (nph_scheme_takes (setups[side].scheme, part))
          setups[side].formulas[part] = formulas[part];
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
  inspect_traces (self);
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
  const char *formulas[NPH_N_PARTS];

  show_source (self, SOURCE_OTHER, _ ("Typed"));
  show_hash (self, nph_stepper_get_trace (self->stepper, 0)->setup.hash);
  /* A formula may have failed only on the old keys. */
  read_fields (self, formulas);
  inspect_traces (self);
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

/* The controls are the user's input too, so they are set and not bound. */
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
  read_schemes (self);
  inspect_traces (self);
  take_note (self, g_strdup (_ (spec->help)));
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
  nph_document_notify (nph_document_bin_get_document (self), _ ("Copied the command"));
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

/* The template offers only what one of the two schemes has a use for. */
static gboolean
takes (NphStepperSection *self, NphScheme left, NphScheme right, NphPart part)
{
  return nph_scheme_takes (left, part) || nph_scheme_takes (right, part);
}

static gboolean
has_formulas (NphStepperSection *self, NphScheme left, NphScheme right)
{
  return left != NPH_SCHEME_BINARY || right != NPH_SCHEME_BINARY;
}

static gboolean
has_chains (NphStepperSection *self, NphScheme left, NphScheme right)
{
  return left == NPH_SCHEME_CHAINING || right == NPH_SCHEME_CHAINING;
}

static gboolean
can_grow (NphStepperSection *self, NphScheme left, NphScheme right)
{
  return nph_schemes[left].code[NPH_OPERATION_RESIZE] != NULL ||
         nph_schemes[right].code[NPH_OPERATION_RESIZE] != NULL;
}

static gboolean
can_count_keys (NphStepperSection *self, guint source)
{
  return source != SOURCE_OTHER;
}

static char *
name_h2 (NphStepperSection *self, NphScheme left, NphScheme right)
{
  return g_strdup (left == NPH_SCHEME_CUCKOO || right == NPH_SCHEME_CUCKOO ? _ ("Second slot, h₂")
                                                                           : _ ("Step, h₂"));
}

/* What an empty field stands for. */
static char *
get_default (NphStepperSection *self, NphScheme left, NphScheme right, NphPart part, gboolean plain)
{
  if (part == NPH_PART_OFFSET && left != NPH_SCHEME_QUADRATIC && right != NPH_SCHEME_QUADRATIC)
    return g_strdup ("i");
  if (part == NPH_PART_OFFSET)
    return g_strdup (left == NPH_SCHEME_LINEAR || right == NPH_SCHEME_LINEAR ? "i, i^2" : "i^2");
  if (!plain)
    return g_strdup (_ ("From the hash"));
  if (part == NPH_PART_H1)
    return g_strdup ("key mod N");
  return g_strdup (left == NPH_SCHEME_CUCKOO || right == NPH_SCHEME_CUCKOO ? "floor(key / N) mod N"
                                                                           : "1 + key mod (N - 1)");
}

static void
nph_stepper_section_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (object);

  switch (id)
    {
    case PROP_LEFT:
      g_value_set_uint (value, self->left);
      break;
    case PROP_RIGHT:
      g_value_set_uint (value, self->right);
      break;
    case PROP_PLAIN:
      g_value_set_boolean (value, self->is_plain);
      break;
    case PROP_NOTE:
      g_value_set_string (value, self->note);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_stepper_section_dispose (GObject *object)
{
  NphStepperSection *self = NPH_STEPPER_SECTION (object);

  self->is_setting = TRUE;
  adw_bin_set_child (ADW_BIN (self), NULL);
  g_clear_pointer (&self->sample, nph_key_file_unref);
  g_clear_pointer (&self->note, g_free);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_STEPPER_SECTION);
  G_OBJECT_CLASS (nph_stepper_section_parent_class)->dispose (object);
}

static void
nph_stepper_section_class_init (NphStepperSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_stepper_section_dispose;
  G_OBJECT_CLASS (klass)->get_property = nph_stepper_section_get_property;
  props[PROP_LEFT] = g_param_spec_uint ("left", NULL, NULL, 0, G_MAXUINT, 0, NPH_PARAM_READ);
  props[PROP_RIGHT] = g_param_spec_uint ("right", NULL, NULL, 0, G_MAXUINT, 0, NPH_PARAM_READ);
  props[PROP_PLAIN] = g_param_spec_boolean ("plain", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_NOTE] = g_param_spec_string ("note", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  gtk_widget_class_install_action (widget_class, "steps.pitfall", "i", show_pitfall);
  gtk_widget_class_install_action (widget_class, "steps.save", NULL, choose_file);
  gtk_widget_class_install_action (widget_class, "steps.save-right", NULL, choose_file);
  gtk_widget_class_install_action (widget_class, "steps.copy", NULL, copy_command);
  g_type_ensure (NPH_TYPE_FORMULA_FIELD);
  g_type_ensure (NPH_TYPE_STEPPER);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-stepper-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, stepper);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, scheme);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, other);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, source);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, hash);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, slots);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, n_keys);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, pitfalls);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, formulas);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, h1);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, h2);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, offset);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, insert_at);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSection, grow_at);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, read_load_factor);
  gtk_widget_class_bind_template_callback (widget_class, write_load_factor);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, on_table_changed);
  gtk_widget_class_bind_template_callback (widget_class, takes);
  gtk_widget_class_bind_template_callback (widget_class, has_formulas);
  gtk_widget_class_bind_template_callback (widget_class, has_chains);
  gtk_widget_class_bind_template_callback (widget_class, can_grow);
  gtk_widget_class_bind_template_callback (widget_class, can_count_keys);
  gtk_widget_class_bind_template_callback (widget_class, name_h2);
  gtk_widget_class_bind_template_callback (widget_class, get_default);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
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
