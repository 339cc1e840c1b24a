#include "app/learn/nph-exercise-view.h"

#include "app/learn/nph-exercise-form.h"
#include "app/model/nph-boxed.h"
#include "app/widgets/nph-text.h"
#include "learn/exercises/nph-own-exercise.h"
#include "plot/learn/nph-worksheet.h"

#include <glib/gi18n-lib.h>

#define N_BITS 32

struct _NphExerciseView
{
  NphDocumentBin parent_instance;
  GtkAdjustment *scroll;
  GtkDropDown *kind;
  GtkSpinButton *seed, *versions;
  GtkCheckButton *only_questions, *only_answers;
  GtkMenuButton *worksheet;
  GtkBox *bits;
  GtkToggleButton *own;
  NphExerciseForm *form;
  GtkWidget *question, *card, *slots, *second_slots, *typed, *feedback, *next;
  GtkWidget *slot_buttons[NPH_EXERCISE_MAX_CELLS];
  GtkToggleButton *switches[N_BITS];

  NphExercise *exercise; /* NULL if the own set-up has none */
  GError *error;         /* why it has none */
  guint part;
  guint32 k;
  NphExerciseTable table; /* after @part, or under @k */
  gboolean counted;       /* this exercise is in the score */
  guint n_tried, n_right;
  const char *verdict; /* NULL while there is no feedback */
  char *reason;
};

G_DEFINE_FINAL_TYPE (NphExerciseView, nph_exercise_view, NPH_TYPE_DOCUMENT_BIN)

enum
{
  PROP_QUESTION = 1,
  PROP_GIVENS,
  PROP_CAN_EXPORT,
  PROP_VERDICT,
  PROP_REASON,
  PROP_HAS_FEEDBACK, /* after its words, which a screen reader says as it appears */
  PROP_FINISHED,
  PROP_PROMPT,
  PROP_CAN_CHECK,
  PROP_CAN_TYPE,
  PROP_YOURS,
  PROP_SCORE,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

/* Notifies the properties from @first to @last. */
static void
notify (NphExerciseView *self, guint first, guint last)
{
  for (guint id = first; id <= last; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static gboolean
is_open (NphExerciseView *self)
{
  return self->exercise != NULL && self->part < self->exercise->n_parts;
}

static gboolean
is_answered_by_slot (NphExerciseView *self)
{
  return self->exercise->kind == NPH_EXERCISE_PROBES || self->exercise->kind == NPH_EXERCISE_PLACE;
}

static gboolean
is_answered_by_bits (NphExerciseView *self)
{
  return self->exercise != NULL && self->exercise->kind == NPH_EXERCISE_BEAT;
}

static char *
describe_mark (NphExerciseKind kind, guint mark)
{
  if (mark == 0)
    return g_strdup (" ");
  if (kind == NPH_EXERCISE_BEAT)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u probe", "%u probes", mark), mark);
  return kind == NPH_EXERCISE_PLACE ? g_strdup (_ ("placed"))
                                    : g_strdup_printf (_ ("probe %u"), mark);
}

/* The slots are made for each exercise, so the template cannot bind them. @wrong is the slot to
 * mark as a wrong answer, or -1. */
static void
show_slots (NphExerciseView *self, int wrong)
{
  const NphExercise *exercise = self->exercise;
  const NphExerciseTable *table = &self->table;
  gboolean choosing = is_open (self) && is_answered_by_slot (self);
  g_autofree char *longest = describe_mark (exercise->kind, 2);
  /* Room for the marks from the start, or else the first would move the slots to other rows. */
  int width = (int) MAX (g_utf8_strlen (longest, -1), g_utf8_strlen (_ ("✗ wrong"), -1));

  for (guint slot = 0; slot < nph_exercise_count_cells (exercise); slot++)
    {
      guint number = slot % exercise->n_slots;
      GtkWidget *button = self->slot_buttons[slot];
      const char *key = table->keys[slot];
      gboolean is_wrong = (int) slot == wrong;
      gboolean marked = table->marks[slot] > (exercise->kind == NPH_EXERCISE_BEAT ? 1 : 0);
      g_autofree char *mark =
          is_wrong ? g_strdup (_ ("✗ wrong")) : describe_mark (exercise->kind, table->marks[slot]);
      g_autofree char *markup = g_markup_printf_escaped (
          "%u\n<big><b>%s</b></big>\n<small>%s</small>", number, key != NULL ? key : "–", mark);
      /* Translators: read aloud: a slot's number, its key, and a note such as “probe 2”. */
      g_autofree char *name = g_strdup_printf (slot > number ? _ ("Table 2, slot %1$u: %2$s. %3$s")
                                                             : _ ("Slot %1$u: %2$s. %3$s"),
                                               number, key != NULL ? key : _ ("empty"), mark);
      const char *classes[] = { key != NULL ? "taken" : "vacant",
                                is_wrong ? "wrong"
                                : marked ? "marked"
                                         : NULL,
                                NULL };

      g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "label", markup, "use-markup", TRUE,
                    "width-chars", width * 3 / 4, NULL);
      nph_set_accessible_label (button, name);
      gtk_widget_set_css_classes (button, classes);
      gtk_widget_set_can_target (button, choosing);
      gtk_widget_set_focusable (button, choosing);
    }
}

/* The switches are made in a loop, so the template cannot bind them. */
static void
show_switches (NphExerciseView *self)
{
  for (guint bit = 0; bit < N_BITS; bit++)
    {
      GtkButton *button = GTK_BUTTON (self->switches[bit]);
      guint value = self->k >> bit & 1;
      gboolean flipped = (self->k ^ self->exercise->rival_k) >> bit & 1;
      g_autofree char *markup = g_strdup_printf (
          "<span size='x-small' weight='normal'>%u</span>\n<span underline='%s'>%u</span>", bit,
          flipped ? "double" : "none", value);

      gtk_label_set_markup (GTK_LABEL (gtk_button_get_child (button)), markup);
      gtk_toggle_button_set_active (self->switches[bit], (gboolean) value);
    }
}

/* Called when the exercise, the part or k has changed. */
static void
changed (NphExerciseView *self, int wrong_slot)
{
  gboolean was_open = !gtk_widget_get_visible (self->next);

  self->table = is_answered_by_bits (self) ? nph_exercise_table_under (self->exercise, self->k)
                                           : nph_exercise_table_after (self->exercise, self->part);
  /* The focus moves to the next button before the widget that has it is hidden. */
  notify (self, PROP_FINISHED, PROP_FINISHED);
  if (was_open && gtk_widget_get_mapped (self->next))
    gtk_widget_grab_focus (self->next);
  notify (self, PROP_PROMPT, PROP_SCORE);
  show_slots (self, wrong_slot);
  if (is_answered_by_bits (self))
    show_switches (self);
}

/* A NULL @verdict takes the feedback away. */
static void
say (NphExerciseView *self, const char *style, const char *verdict, const char *reason)
{
  gtk_widget_set_css_classes (self->feedback, (const char *[]){ "feedback", style, NULL });
  self->verdict = verdict;
  g_free (self->reason);
  self->reason = g_strdup (reason);
  notify (self, PROP_VERDICT, PROP_HAS_FEEDBACK);
  /* A screen reader says it as the focus arrives. */
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->next), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  reason, -1);
}

static gboolean
scroll_to_end (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GtkAdjustment *scroll = NPH_EXERCISE_VIEW (widget)->scroll;

  gtk_adjustment_set_value (scroll, gtk_adjustment_get_upper (scroll));
  return G_SOURCE_REMOVE;
}

/* In a short window, the verdict would appear out of sight. */
static void
on_height_changed (NphExerciseView *self)
{
  if (gtk_widget_get_mapped (self->feedback))
    gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_end, NULL, NULL);
}

static void
count (NphExerciseView *self, gboolean right)
{
  self->n_tried += !self->counted;
  self->n_right += !self->counted && right;
  self->counted = TRUE;
}

static void
add_slot (NphExerciseView *self, GtkWidget *box, guint slot)
{
  g_autofree char *name = g_strdup_printf ("slot-%u", slot);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, "yalign", 0.0, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "name", name, "child", label, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", slot);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "exercise.choose");
  gtk_box_append (GTK_BOX (box), button);
  self->slot_buttons[slot] = button;
}

static void
make_slots (NphExerciseView *self)
{
  GtkWidget *boxes[] = { self->slots, self->second_slots };
  guint size = self->exercise != NULL ? self->exercise->n_slots : 0;
  guint n_cells = self->exercise != NULL ? nph_exercise_count_cells (self->exercise) : 0;

  for (guint i = 0; i < G_N_ELEMENTS (boxes); i++)
    {
      nph_remove_children (boxes[i]);
      for (guint cell = i * size; cell < MIN ((i + 1) * size, n_cells); cell++)
        add_slot (self, boxes[i], cell);
      gtk_widget_set_visible (boxes[i], i * size < n_cells);
      nph_keep_left_to_right (boxes[i]);
    }
}

static NphExercise *
make_exercise (NphExerciseView *self, GError **error)
{
  NphExerciseKind kind = gtk_drop_down_get_selected (self->kind);
  guint32 seed = gtk_spin_button_get_value_as_int (self->seed);
  NphTraceSetup setup;

  if (!gtk_toggle_button_get_active (self->own))
    return nph_exercise_new (kind, seed);
  if (nph_exercise_form_read (self->form, &setup))
    return nph_own_exercise_new (kind, seed, &setup, error);
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                       _ ("Correct the formula to get an exercise."));
  return NULL;
}

static void
load (NphExerciseView *self)
{
  g_clear_pointer (&self->exercise, nph_exercise_free);
  g_clear_error (&self->error);
  self->exercise = make_exercise (self, &self->error);
  make_slots (self);
  say (self, NULL, NULL, "");
  nph_set_css_class (self->question, "error", self->exercise == NULL);
  notify (self, PROP_QUESTION, self->exercise != NULL ? PROP_CAN_EXPORT : PROP_SCORE);
  if (self->exercise == NULL)
    return;
  self->part = 0;
  self->k = self->exercise->rival_k;
  self->counted = FALSE;
  gtk_editable_set_text (GTK_EDITABLE (self->typed), "");
  changed (self, -1);
}

static void
answer (NphExerciseView *self, guint32 value)
{
  g_autofree char *reason = NULL;
  gboolean right = nph_exercise_check (self->exercise, self->part, value, &reason);

  self->part += right;
  if (!right || !is_open (self))
    count (self, right);
  if (!is_open (self) && !is_answered_by_bits (self))
    {
      g_free (reason);
      reason = nph_exercise_solution (self->exercise);
    }
  say (self, right ? "right" : "wrong",
       !right           ? _ ("✗ Wrong")
       : is_open (self) ? _ ("✓ Right so far")
                        : _ ("✓ Solved"),
       reason);
  if (right)
    gtk_editable_set_text (GTK_EDITABLE (self->typed), "");
  else
    gtk_editable_select_region (GTK_EDITABLE (self->typed), 0, -1);
  changed (self, right || !is_answered_by_slot (self) ? -1 : (int) value);
}

static void
on_check (NphExerciseView *self)
{
  g_autoptr (GError) error = NULL;
  guint32 value = self->k;

  if (!is_open (self))
    return;
  if (is_answered_by_bits (self) ||
      nph_exercise_parse (self->exercise, gtk_editable_get_text (GTK_EDITABLE (self->typed)),
                          &value, &error))
    answer (self, value);
  else
    say (self, NULL, _ ("Not marked"), error->message);
}

static void
choose_slot (GtkWidget *widget, const char *action, GVariant *slot)
{
  NphExerciseView *self = NPH_EXERCISE_VIEW (widget);

  if (is_open (self) && is_answered_by_slot (self))
    answer (self, g_variant_get_uint32 (slot));
}

static void
on_flip (NphExerciseView *self, GtkToggleButton *button)
{
  for (guint bit = 0; bit < N_BITS; bit++)
    if (self->switches[bit] == button)
      self->k ^= 1u << bit;
  if (is_open (self))
    say (self, NULL, NULL, "");
  changed (self, -1);
}

static void
on_reveal (NphExerciseView *self)
{
  g_autofree char *solution = nph_exercise_solution (self->exercise);

  count (self, FALSE);
  self->part = self->exercise->n_parts;
  self->k = self->exercise->answers[0];
  say (self, NULL, _ ("Answer"), solution);
  changed (self, -1);
}

/* The next seed, not a random one, so that a class stays together. */
static void
on_new (NphExerciseView *self)
{
  gtk_spin_button_update (self->seed);
  gtk_spin_button_set_value (self->seed, (gtk_spin_button_get_value_as_int (self->seed) + 1) %
                                             (NPH_EXERCISE_MAX_SEED + 1));
  if (self->exercise == NULL)
    return;
  if (gtk_widget_get_visible (self->typed))
    gtk_widget_grab_focus (self->typed);
  else if (is_answered_by_bits (self))
    gtk_widget_grab_focus (GTK_WIDGET (self->switches[N_BITS - 1]));
  else
    gtk_widget_grab_focus (self->slot_buttons[0]);
}

static GBytes *
render_worksheet (gpointer sheet, const char *name, GError **error)
{
  return nph_worksheet_render (sheet, error);
}

static NphWorksheet
get_worksheet (NphExerciseView *self)
{
  NphTraceSetup setup;

  gtk_spin_button_update (self->versions);
  nph_exercise_form_read (self->form, &setup);
  return (NphWorksheet){
    .is_own = gtk_toggle_button_get_active (self->own),
    .setup = setup,
    .seed = gtk_spin_button_get_value_as_int (self->seed),
    .n_versions = gtk_spin_button_get_value_as_int (self->versions),
    .content = gtk_check_button_get_active (self->only_questions) ? NPH_WORKSHEET_QUESTIONS
               : gtk_check_button_get_active (self->only_answers) ? NPH_WORKSHEET_ANSWERS
                                                                  : NPH_WORKSHEET_BOTH,
  };
}

void
nph_exercise_view_save_worksheet (NphExerciseView *self, const char *path)
{
  NphWorksheet sheet;

  g_return_if_fail (NPH_IS_EXERCISE_VIEW (self) && path != NULL);

  sheet = get_worksheet (self);
  nph_document_bin_save (self, path, render_worksheet, g_memdup2 (&sheet, sizeof sheet), g_free);
}

static void
on_export (NphExerciseView *self)
{
  NphWorksheet sheet = get_worksheet (self);
  g_autofree char *name = g_strdup_printf (
      /* Translators: a file's name, with a seed. */
      sheet.content == NPH_WORKSHEET_QUESTIONS ? _ ("worksheet-%u-questions.pdf")
      : sheet.content == NPH_WORKSHEET_ANSWERS ? _ ("worksheet-%u-answers.pdf")
                                               : _ ("worksheet-%u.pdf"),
      sheet.seed);

  gtk_menu_button_popdown (self->worksheet);
  nph_document_bin_choose_file (self, _ ("Export Worksheet"), name,
                                (NphSaveFunc) nph_exercise_view_save_worksheet);
}

static char *
describe_k (NphExerciseView *self)
{
  g_autofree char *yours = NULL;

  if (!is_answered_by_bits (self))
    return NULL;
  yours = nph_exercise_describe_k (self->k, &self->table.score);
  /* Translators: padded to line up under “Algorithm: %s”. */
  return g_strdup_printf (_ ("You:       %s"), yours);
}

static char *
describe_score (NphExerciseView *self)
{
  /* Translators: exercises solved with no wrong answer, and exercises tried. */
  return g_strdup_printf (_ ("Right first time: %1$u of %2$u"), self->n_right, self->n_tried);
}

static void
nph_exercise_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphExerciseView *self = NPH_EXERCISE_VIEW (object);

  switch (id)
    {
    case PROP_QUESTION:
      g_value_take_string (value,
                           self->exercise != NULL
                               ? nph_exercise_question (self->exercise)
                               : g_strdup (self->error != NULL ? self->error->message : NULL));
      break;
    case PROP_GIVENS:
      g_value_take_string (value,
                           self->exercise != NULL ? nph_exercise_givens (self->exercise) : NULL);
      break;
    case PROP_CAN_EXPORT:
      g_value_set_boolean (value, !g_error_matches (self->error, NPH_ERROR, NPH_ERROR_INPUT));
      break;
    case PROP_VERDICT:
      g_value_set_string (value, self->verdict);
      break;
    case PROP_REASON:
      g_value_set_string (value, self->reason);
      break;
    case PROP_HAS_FEEDBACK:
      g_value_set_boolean (value, self->verdict != NULL);
      break;
    case PROP_FINISHED:
      g_value_set_boolean (value, self->exercise != NULL && !is_open (self));
      break;
    case PROP_PROMPT:
      g_value_take_string (value, is_open (self) ? nph_exercise_prompt (self->exercise, self->part)
                                                 : NULL);
      break;
    case PROP_CAN_CHECK:
      g_value_set_boolean (value, is_open (self) && !is_answered_by_slot (self));
      break;
    case PROP_CAN_TYPE:
      g_value_set_boolean (value, is_open (self) && !is_answered_by_slot (self) &&
                                      !is_answered_by_bits (self));
      break;
    case PROP_YOURS:
      g_value_take_string (value, describe_k (self));
      break;
    case PROP_SCORE:
      g_value_take_string (value, describe_score (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_exercise_view_dispose (GObject *object)
{
  NphExerciseView *self = NPH_EXERCISE_VIEW (object);

  /* A formula field reports its text as it loses the focus. */
  if (self->form != NULL)
    g_signal_handlers_disconnect_by_data (self->form, self);
  adw_bin_set_child (ADW_BIN (self), NULL);
  g_clear_pointer (&self->exercise, nph_exercise_free);
  g_clear_error (&self->error);
  g_clear_pointer (&self->reason, g_free);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_EXERCISE_VIEW);
  G_OBJECT_CLASS (nph_exercise_view_parent_class)->dispose (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphExerciseView, name)

static void
nph_exercise_view_class_init (NphExerciseViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_exercise_view_dispose;
  G_OBJECT_CLASS (klass)->get_property = nph_exercise_view_get_property;
  props[PROP_QUESTION] = g_param_spec_string ("question", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_GIVENS] = g_param_spec_string ("givens", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_CAN_EXPORT] = g_param_spec_boolean ("can-export", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_VERDICT] = g_param_spec_string ("verdict", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_REASON] = g_param_spec_string ("reason", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_HAS_FEEDBACK] =
      g_param_spec_boolean ("has-feedback", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_FINISHED] = g_param_spec_boolean ("finished", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_PROMPT] = g_param_spec_string ("prompt", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_CAN_CHECK] = g_param_spec_boolean ("can-check", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_CAN_TYPE] = g_param_spec_boolean ("can-type", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_YOURS] = g_param_spec_string ("yours", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_SCORE] = g_param_spec_string ("score", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  g_type_ensure (NPH_TYPE_EXERCISE_FORM);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-exercise-view.ui");
  BIND (scroll);
  BIND (kind);
  BIND (seed);
  BIND (versions);
  BIND (only_questions);
  BIND (only_answers);
  BIND (worksheet);
  BIND (question);
  BIND (own);
  BIND (form);
  BIND (card);
  BIND (slots);
  BIND (second_slots);
  BIND (bits);
  BIND (typed);
  BIND (feedback);
  BIND (next);
  gtk_widget_class_bind_template_callback (widget_class, load);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, on_height_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_check);
  gtk_widget_class_bind_template_callback (widget_class, on_reveal);
  gtk_widget_class_bind_template_callback (widget_class, on_new);
  gtk_widget_class_bind_template_callback (widget_class, on_export);
  gtk_widget_class_install_action (widget_class, "exercise.choose", "u", choose_slot);
  gtk_widget_class_bind_template_callback (widget_class, nph_read_whole_number);
}

static void
add_switch (NphExerciseView *self, int bit)
{
  g_autofree char *name = g_strdup_printf ("bit-%d", bit);
  g_autofree char *spoken = g_strdup_printf (_ ("Bit %d of k"), bit);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", name, "child", label, NULL);

  nph_set_accessible_label (button, spoken);
  if (bit % 8 == 7)
    gtk_box_append (self->bits,
                    g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 2, NULL));
  gtk_box_append (GTK_BOX (gtk_widget_get_last_child (GTK_WIDGET (self->bits))), button);
  self->switches[bit] = GTK_TOGGLE_BUTTON (button);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_flip), self);
}

static void
nph_exercise_view_init (NphExerciseView *self)
{
  g_autoptr (GtkStringList) kinds = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (int bit = N_BITS - 1; bit >= 0; bit--)
    add_switch (self, bit);
  nph_keep_left_to_right (self->card);
  nph_keep_left_to_right (GTK_WIDGET (self->bits));

  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    gtk_string_list_append (kinds, nph_exercise_kind_title (kind));
  gtk_drop_down_set_model (self->kind, G_LIST_MODEL (kinds));
  gtk_spin_button_set_range (self->versions, 1, NPH_WORKSHEET_MAX_VERSIONS);
  gtk_spin_button_set_range (self->seed, 0, NPH_EXERCISE_MAX_SEED);
  /* This loads the first exercise. */
  gtk_spin_button_set_value (self->seed, 1);
}
