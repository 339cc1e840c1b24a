#include "app/learn/nph-exercise-view.h"

#include "app/compat/nph-file-dialog.h"
#include "app/learn/nph-exercise-slots.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"
#include "plot/learn/nph-worksheet.h"

#include <glib/gi18n-lib.h>

#define N_BITS 32

struct _NphExerciseView
{
  AdwBin parent_instance;
  GtkScrolledWindow *scroller;
  GtkDropDown *kind;
  GtkSpinButton *seed;
  GtkLabel *score, *question, *givens, *prompt, *yours, *verdict, *reason;
  GtkGrid *bits;
  GtkWidget *slots, *entry, *check, *feedback, *next, *reveal;
  GtkToggleButton *switches[N_BITS];

  NphDocument *document;
  NphExercise *exercise;
  guint part;
  guint32 k;
  gboolean counted; /* this exercise is in the score */
  guint n_tried, n_right;
};

G_DEFINE_FINAL_TYPE (NphExerciseView, nph_exercise_view, ADW_TYPE_BIN)

static void
take_label (GtkLabel *label, char *text)
{
  gtk_label_set_text (label, text);
  g_free (text);
}

static gboolean
is_open (NphExerciseView *self)
{
  return self->part < self->exercise->n_parts;
}

static void
show_switches (NphExerciseView *self, const NphScore *score)
{
  g_autofree char *yours = nph_exercise_describe_k (self->k, score);

  /* Translators: padded to line up under “Algorithm: %s”. */
  take_label (self->yours, g_strdup_printf (_ ("You:       %s"), yours));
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

static void
update (NphExerciseView *self, int wrong_slot)
{
  const NphExercise *exercise = self->exercise;
  gboolean beating = exercise->kind == NPH_EXERCISE_BEAT, open = is_open (self);
  gboolean choosing = exercise->kind == NPH_EXERCISE_PROBES || exercise->kind == NPH_EXERCISE_PLACE;
  NphExerciseTable table = beating ? nph_exercise_table_under (exercise, self->k)
                                   : nph_exercise_table_after (exercise, self->part);

  /* Before the widget that has the focus goes. */
  gtk_widget_set_visible (self->next, !open);
  if (!open && gtk_widget_get_visible (self->reveal) && gtk_widget_get_mapped (self->next))
    gtk_widget_grab_focus (self->next);
  nph_exercise_slots_show (self->slots, exercise, &table, choosing && open, wrong_slot);
  gtk_widget_set_visible (GTK_WIDGET (self->bits), beating);
  gtk_widget_set_visible (GTK_WIDGET (self->yours), beating);
  gtk_widget_set_visible (self->entry, open && !choosing && !beating);
  gtk_widget_set_visible (self->check, open && !choosing);
  gtk_widget_set_visible (self->reveal, open);
  take_label (self->prompt, open ? nph_exercise_prompt (exercise, self->part) : g_strdup (""));
  /* Translators: exercises solved with no wrong answer, and exercises tried. */
  take_label (self->score,
              g_strdup_printf (_ ("Right first time: %1$u of %2$u"), self->n_right, self->n_tried));
  if (beating)
    show_switches (self, &table.score);
}

static void
say (NphExerciseView *self, const char *style, const char *verdict, const char *reason)
{
  gtk_widget_set_css_classes (self->feedback, (const char *[]){ "feedback", style, NULL });
  gtk_label_set_text (self->verdict, verdict);
  gtk_label_set_text (self->reason, reason);
  gtk_widget_set_visible (self->feedback, TRUE);
  /* A screen reader says it as the focus arrives. */
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->next), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  reason, -1);
}

static gboolean
scroll_to_end (GtkWidget *scroller, GdkFrameClock *clock, gpointer data)
{
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));

  gtk_adjustment_set_value (scroll, gtk_adjustment_get_upper (scroll));
  return G_SOURCE_REMOVE;
}

/* In a short window, the verdict would appear out of sight. */
static void
on_height_changed (NphExerciseView *self)
{
  if (gtk_widget_get_mapped (self->feedback))
    gtk_widget_add_tick_callback (GTK_WIDGET (self->scroller), scroll_to_end, NULL, NULL);
}

static void
count (NphExerciseView *self, gboolean right)
{
  self->n_tried += !self->counted;
  self->n_right += !self->counted && right;
  self->counted = TRUE;
}

static void
load (NphExerciseView *self)
{
  g_clear_pointer (&self->exercise, nph_exercise_free);
  self->exercise = nph_exercise_new (gtk_drop_down_get_selected (self->kind),
                                     gtk_spin_button_get_value_as_int (self->seed));
  self->part = 0;
  self->k = self->exercise->rival_k;
  self->counted = FALSE;
  take_label (self->question, nph_exercise_question (self->exercise));
  take_label (self->givens, nph_exercise_givens (self->exercise));
  gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
  gtk_widget_set_visible (self->feedback, FALSE);
  update (self, -1);
}

static void
answer (NphExerciseView *self, guint32 value)
{
  g_autofree char *reason = NULL;
  gboolean right = nph_exercise_check (self->exercise, self->part, value, &reason);

  self->part += right;
  if (!right || !is_open (self))
    count (self, right);
  if (!is_open (self) && self->exercise->kind != NPH_EXERCISE_BEAT)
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
    gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
  else
    gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
  update (self, right || gtk_widget_get_visible (self->check) ? -1 : (int) value);
}

static void
on_check (NphExerciseView *self)
{
  g_autoptr (GError) error = NULL;
  guint32 value = self->k;

  if (!is_open (self))
    return;
  if (self->exercise->kind == NPH_EXERCISE_BEAT ||
      nph_exercise_parse (self->exercise, gtk_editable_get_text (GTK_EDITABLE (self->entry)),
                          &value, &error))
    answer (self, value);
  else
    say (self, NULL, _ ("Not marked"), error->message);
}

static void
choose_slot (GtkWidget *widget, const char *action, GVariant *slot)
{
  NphExerciseView *self = NPH_EXERCISE_VIEW (widget);

  if (is_open (self) && !gtk_widget_get_visible (self->check))
    answer (self, g_variant_get_uint32 (slot));
}

static void
on_flip (NphExerciseView *self, GtkToggleButton *button)
{
  for (guint bit = 0; bit < N_BITS; bit++)
    if (self->switches[bit] == button)
      self->k ^= 1u << bit;
  if (is_open (self))
    gtk_widget_set_visible (self->feedback, FALSE);
  update (self, -1);
}

static void
on_reveal (NphExerciseView *self)
{
  g_autofree char *solution = nph_exercise_solution (self->exercise);

  count (self, FALSE);
  self->part = self->exercise->n_parts;
  self->k = self->exercise->answers[0];
  say (self, NULL, _ ("Answer"), solution);
  update (self, -1);
}

/* The next seed, not a random one, so that a class stays together. */
static void
on_new (NphExerciseView *self)
{
  gtk_spin_button_update (self->seed);
  gtk_spin_button_set_value (self->seed, (self->exercise->seed + 1) % (NPH_EXERCISE_MAX_SEED + 1));
  if (gtk_widget_get_visible (self->entry))
    gtk_widget_grab_focus (self->entry);
  else if (gtk_widget_get_visible (GTK_WIDGET (self->bits)))
    gtk_widget_grab_focus (GTK_WIDGET (self->switches[N_BITS - 1]));
  else
    gtk_widget_grab_focus (nph_exercise_slots_get (self->slots, 0));
}

static GBytes *
render_worksheet (gpointer seed, GError **error)
{
  return nph_worksheet_render (GPOINTER_TO_UINT (seed), error);
}

void
nph_exercise_view_save_worksheet (NphExerciseView *self, const char *path)
{
  nph_saver_save (nph_document_get_saver (self->document), path,
                  nph_document_get_workload (self->document), render_worksheet,
                  GUINT_TO_POINTER (self->exercise->seed), NULL);
}

static void
save_worksheet (gpointer self, GFile *file)
{
  const char *path = nph_file_path_or_complain (self, file);

  if (path != NULL)
    nph_exercise_view_save_worksheet (self, path);
}

static void
on_export (NphExerciseView *self)
{
  /* Translators: a file's name, with a seed. */
  g_autofree char *name = g_strdup_printf (_ ("worksheet-%u.pdf"), self->exercise->seed);

  nph_compat_choose_save (GTK_WIDGET (self), _ ("Export Worksheet and Answers"), name,
                          save_worksheet);
}

static void
nph_exercise_view_finalize (GObject *object)
{
  NphExerciseView *self = NPH_EXERCISE_VIEW (object);

  g_clear_pointer (&self->exercise, nph_exercise_free);
  G_OBJECT_CLASS (nph_exercise_view_parent_class)->finalize (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphExerciseView, name)

static void
nph_exercise_view_class_init (NphExerciseViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  G_OBJECT_CLASS (klass)->finalize = nph_exercise_view_finalize;
  gtk_css_provider_load_from_resource (style,
                                       "/org/nearperfect/NearPerfect/learn/nph-exercise.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-exercise-view.ui");
  BIND (scroller);
  BIND (kind);
  BIND (seed);
  BIND (score);
  BIND (question);
  BIND (givens);
  BIND (prompt);
  BIND (yours);
  BIND (verdict);
  BIND (reason);
  BIND (slots);
  BIND (bits);
  BIND (entry);
  BIND (check);
  BIND (feedback);
  BIND (next);
  BIND (reveal);
  gtk_widget_class_bind_template_callback (widget_class, on_check);
  gtk_widget_class_bind_template_callback (widget_class, on_reveal);
  gtk_widget_class_bind_template_callback (widget_class, on_new);
  gtk_widget_class_bind_template_callback (widget_class, on_export);
  gtk_widget_class_install_action (widget_class, "exercise.choose", "u", choose_slot);
}

static void
add_switch (NphExerciseView *self, int bit)
{
  g_autofree char *name = g_strdup_printf ("bit-%d", bit);
  g_autofree char *spoken = g_strdup_printf (_ ("Bit %d of k"), bit);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", name, "child", label, NULL);
  int place = N_BITS - 1 - bit;

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken,
                                  -1);
  gtk_grid_attach (self->bits, button, place % 16, place / 16, 1, 1);
  self->switches[bit] = GTK_TOGGLE_BUTTON (button);
  nph_listen (button, "clicked", on_flip, self);
}

static void
nph_exercise_view_init (NphExerciseView *self)
{
  g_autoptr (GtkStringList) kinds = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    gtk_string_list_append (kinds, nph_exercise_kind_title (kind));
  gtk_drop_down_set_model (self->kind, G_LIST_MODEL (kinds));
  gtk_spin_button_set_range (self->seed, 0, NPH_EXERCISE_MAX_SEED);
  gtk_spin_button_set_value (self->seed, 1);
  nph_exercise_slots_init (self->slots, "exercise.choose");
  for (int bit = N_BITS - 1; bit >= 0; bit--)
    add_switch (self, bit);
  nph_keep_left_to_right (gtk_widget_get_parent (GTK_WIDGET (self->givens)));
  nph_keep_left_to_right (self->slots);
  nph_keep_left_to_right (GTK_WIDGET (self->bits));
  nph_listen (gtk_scrolled_window_get_vadjustment (self->scroller), "notify::upper",
              on_height_changed, self);
  nph_listen (self->kind, "notify::selected", load, self);
  nph_listen (self->seed, "value-changed", load, self);
  load (self);
}

GtkWidget *
nph_exercise_view_new (NphDocument *document)
{
  NphExerciseView *self = g_object_new (NPH_TYPE_EXERCISE_VIEW, NULL);

  self->document = document;
  return GTK_WIDGET (self);
}
