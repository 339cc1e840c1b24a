#include "app/learn/nph-lesson-player.h"

#include "app/learn/nph-lesson-chart.h"
#include "app/learn/nph-lesson-layout.h"
#include "app/learn/nph-lesson-quiz.h"
#include "app/learn/nph-stepper.h"
#include "app/model/nph-job.h"
#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

struct _NphLessonPlayer
{
  AdwBin parent_instance;
  NphLesson *lesson;
  guint index;
  NphJob *job;
  NphLessonRun *run;
  NphChart *chart;  /* of @run */
  guint *positions; /* of the knobs */

  GtkLabel *lesson_title, *page_count, *page_title, *reading, *notice;
  GtkWidget *body, *text, *knobs, *trial, *previous_page, *next_page, *prose;
  NphLessonQuiz *quiz;
  GtkStack *views;
  NphStepper *stepper;
  NphChartView *chart_view;
};

G_DEFINE_FINAL_TYPE (NphLessonPlayer, nph_lesson_player, ADW_TYPE_BIN)

typedef struct
{
  NphLesson *lesson;
  guint index;
  guint *positions; /* NULL for the page as written */
  NphLessonRun *run;
  NphChart *chart;
} Work;

static void compute (NphLessonPlayer *self, gboolean turned);

static void
show_notice (NphLessonPlayer *self, const char *text)
{
  gtk_label_set_text (self->notice, text);
  gtk_stack_set_visible_child_name (self->views, "notice");
}

/* Until it is @revealed, the view holds nothing that would give the answer away. */
static void
show_view (NphLessonPlayer *self,
           const NphLessonRun *run,
           NphChart *chart,
           gboolean revealed,
           guint n_done)
{
  const NphLessonPage *page = run->page;

  if (!revealed && (chart != NULL || page->n_shown == 0))
    show_notice (self, _ ("Make your prediction, and the measurement appears here."));
  else if (chart != NULL)
    {
      nph_chart_view_set_chart (self->chart_view, NULL);
      nph_chart_view_set_chart (self->chart_view, chart);
      gtk_stack_set_visible_child_name (self->views, "chart");
    }
  else
    {
      NphPlayback *playback = nph_playback_new (page->keys, run->sides, page->n_structures,
                                                (const NphOperation *) page->operations->data,
                                                revealed ? page->operations->len : page->n_shown);

      g_object_set (self->stepper, "switches", revealed && page->switches, "entry",
                    revealed && page->entry, NULL);
      nph_stepper_load (self->stepper, playback, n_done);
      gtk_stack_set_visible_child_name (self->views, "stepper");
    }
}

static void
turn_knob (NphLessonPlayer *self, GtkWidget *button)
{
  if (!gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
    return;
  self->positions[GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "knob"))] =
      GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "value"));
  compute (self, TRUE);
}

static void
add_knob (NphLessonPlayer *self, guint index)
{
  const NphLessonKnob *knob = &g_array_index (self->run->page->knobs, NphLessonKnob, index);
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP,
                                 "halign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *first = NULL;

  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  nph_lesson_knob_get_label (knob), -1);
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "label", nph_lesson_knob_get_label (knob),
                                "margin-end", 10, "wrap", TRUE, NULL));
  gtk_box_append (GTK_BOX (row), buttons);
  gtk_widget_add_css_class (buttons, "linked");
  self->positions[index] = knob->initial;
  for (guint value = 0; knob->values[value] != NULL; value++)
    {
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label",
                                        nph_lesson_knob_get_value_label (knob, value), "group",
                                        first, "active", value == knob->initial, NULL);

      first = first != NULL ? first : button;
      g_object_set_data (G_OBJECT (button), "knob", GUINT_TO_POINTER (index));
      g_object_set_data (G_OBJECT (button), "value", GUINT_TO_POINTER (value));
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (turn_knob), self);
      gtk_box_append (GTK_BOX (buttons), button);
    }
  gtk_box_append (GTK_BOX (self->knobs), row);
}

static void
reveal (NphLessonPlayer *self)
{
  const NphLessonPage *page = self->run->page;
  gboolean asked = nph_lesson_page_find (page, "question") != NULL;

  /* An answer is followed by its proof: the rest of the steps, or else the finished table. */
  show_view (self, self->run, self->chart, TRUE,
             asked && page->n_shown == 0 ? NPH_STEPPER_END : page->n_shown);
  if (asked && page->n_shown > 0 && page->n_shown < page->operations->len)
    nph_stepper_set_playing (self->stepper, TRUE);
  self->positions = g_renew (guint, self->positions, page->knobs->len + 1);
  for (guint i = 0; i < page->knobs->len; i++)
    add_knob (self, i);
  nph_lesson_show_line (self->reading, self->run, "reading");
  gtk_widget_set_visible (self->trial, page->knobs->len > 0 ||
                                           gtk_widget_get_visible (GTK_WIDGET (self->reading)));
  gtk_widget_add_css_class (self->next_page, "suggested-action");
  gtk_widget_grab_focus (self->next_page);
}

static gboolean
scroll_to_verdict (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  NphLessonPlayer *self = NPH_LESSON_PLAYER (widget);

  nph_lesson_quiz_scroll_to_verdict (
      self->quiz, gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->prose)));
  return G_SOURCE_REMOVE;
}

/* This comes in the middle of a layout, when scrolling would be lost. */
static void
follow_verdict (NphLessonPlayer *self)
{
  if (nph_lesson_quiz_is_answered (self->quiz))
    gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_verdict, NULL, NULL);
}

static void
on_answered (NphLessonPlayer *self)
{
  g_autofree char *verdict = nph_lesson_quiz_describe (self->quiz);

  /* A screen reader says it as the focus arrives. */
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->next_page),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, verdict, -1);
  reveal (self);
  g_signal_emit_by_name (self, "page-finished", self->index);
}

static void
show_page (NphLessonPlayer *self)
{
  const NphLessonPage *page = self->run->page;

  nph_lesson_show_line (self->page_title, self->run, "title");
  for (guint i = 0; i < page->lines->len; i++)
    {
      const NphLessonLine *line = page->lines->pdata[i];

      if (g_str_equal (line->name, "text") || g_str_equal (line->name, "formula"))
        {
          GtkWidget *label = nph_lesson_paragraph_new (self->run, line);

          if (g_str_equal (line->name, "formula"))
            {
              gtk_widget_add_css_class (label, "lesson-formula");
              nph_keep_left_to_right (label);
            }
          gtk_box_append (GTK_BOX (self->text), label);
        }
    }
  if (nph_lesson_page_find (page, "question") == NULL)
    {
      reveal (self);
      return;
    }
  show_view (self, self->run, self->chart, FALSE, NPH_STEPPER_END);
  nph_lesson_quiz_ask (self->quiz, self->run);
}

static gboolean
work (gpointer data, NphCancel *cancel, GError **error)
{
  Work *self = data;

  self->run = nph_lesson_run_new (self->lesson, self->index, self->positions, cancel, error);
  if (self->run != NULL)
    self->chart = nph_lesson_chart_new (self->run);
  return self->run != NULL;
}

static void
work_done (gpointer owner, gpointer data, const GError *error)
{
  NphLessonPlayer *self = owner;
  Work *done = data;

  if (error != NULL)
    show_notice (self, error->message);
  else if (done->positions != NULL)
    {
      show_view (self, done->run, done->chart, TRUE, NPH_STEPPER_END);
      nph_lesson_show_line (self->reading, done->run, "reading");
    }
  else
    {
      self->run = g_steal_pointer (&done->run);
      self->chart = g_steal_pointer (&done->chart);
      show_page (self);
    }
}

static void
free_work (gpointer data)
{
  Work *self = data;

  g_clear_pointer (&self->chart, nph_chart_unref);
  g_clear_pointer (&self->run, nph_lesson_run_free);
  nph_lesson_unref (self->lesson);
  g_free (self->positions);
  g_free (self);
}

static void
compute (NphLessonPlayer *self, gboolean turned)
{
  static const NphJobKind kind = { work, work_done, free_work };
  Work *new = g_new0 (Work, 1);

  new->lesson = nph_lesson_ref (self->lesson);
  new->index = self->index;
  if (turned)
    {
      new->positions = g_memdup2 (self->positions, self->run->page->knobs->len * sizeof (guint));
      gtk_label_set_text (self->reading, _ ("Measuring…"));
    }
  else
    show_notice (self, _ ("Measuring…"));
  nph_job_start (&self->job, &kind, self, new);
}

static void
forget_page (NphLessonPlayer *self)
{
  nph_job_cancel (&self->job);
  g_clear_pointer (&self->run, nph_lesson_run_free);
  g_clear_pointer (&self->chart, nph_chart_unref);
}

void
nph_lesson_player_open (NphLessonPlayer *self, NphLesson *lesson, guint index)
{
  g_autoptr (NphLesson) previous = self->lesson;
  g_autofree char *count = g_strdup_printf (_ ("Page %u of %u"), index + 1, lesson->n_pages);

  self->lesson = nph_lesson_ref (lesson);
  self->index = index;
  forget_page (self);
  gtk_widget_grab_focus (self->next_page);
  nph_stepper_set_playing (self->stepper, FALSE);

  gtk_label_set_text (self->lesson_title, lesson->title);
  gtk_label_set_text (self->page_count, count);
  gtk_label_set_text (self->page_title, "");
  nph_lesson_quiz_clear (self->quiz);
  nph_lesson_empty_box (self->text);
  nph_lesson_empty_box (self->knobs);
  gtk_accessible_reset_property (GTK_ACCESSIBLE (self->next_page),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
  gtk_widget_set_visible (self->trial, FALSE);
  gtk_widget_set_sensitive (self->previous_page, index > 0);
  gtk_widget_remove_css_class (self->next_page, "suggested-action");
  gtk_button_set_label (GTK_BUTTON (self->next_page),
                        index + 1 < lesson->n_pages ? _ ("_Next") : _ ("_Finish"));
  compute (self, FALSE);
}

const NphLessonRun *
nph_lesson_player_get_run (NphLessonPlayer *self)
{
  return self->run;
}

static void
close_lesson (NphLessonPlayer *self)
{
  forget_page (self);
  nph_stepper_set_playing (self->stepper, FALSE);
  g_signal_emit_by_name (self, "closed");
}

static void
go_back (NphLessonPlayer *self)
{
  if (self->index > 0)
    nph_lesson_player_open (self, self->lesson, self->index - 1);
}

static void
go_on (NphLessonPlayer *self)
{
  if (self->run != NULL && nph_lesson_page_find (self->run->page, "question") == NULL)
    g_signal_emit_by_name (self, "page-finished", self->index);
  if (self->index + 1 < self->lesson->n_pages)
    nph_lesson_player_open (self, self->lesson, self->index + 1);
  else
    close_lesson (self);
}

static void
nph_lesson_player_dispose (GObject *object)
{
  NphLessonPlayer *self = NPH_LESSON_PLAYER (object);

  forget_page (self);
  g_clear_pointer (&self->lesson, nph_lesson_unref);
  g_clear_pointer (&self->positions, g_free);
  G_OBJECT_CLASS (nph_lesson_player_parent_class)->dispose (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphLessonPlayer, name)

static void
nph_lesson_player_class_init (NphLessonPlayerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_lesson_player_dispose;
  g_signal_new ("page-finished", NPH_TYPE_LESSON_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);
  g_signal_new ("closed", NPH_TYPE_LESSON_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_type_ensure (NPH_TYPE_LESSON_QUIZ);
  g_type_ensure (NPH_TYPE_STEPPER);
  g_type_ensure (NPH_TYPE_CHART_VIEW);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-lesson-player.ui");
  BIND (lesson_title);
  BIND (page_count);
  BIND (page_title);
  BIND (reading);
  BIND (notice);
  BIND (body);
  BIND (text);
  BIND (quiz);
  BIND (knobs);
  BIND (trial);
  BIND (previous_page);
  BIND (next_page);
  BIND (prose);
  BIND (views);
  BIND (stepper);
  BIND (chart_view);
  gtk_widget_class_bind_template_callback (widget_class, close_lesson);
  gtk_widget_class_bind_template_callback (widget_class, go_back);
  gtk_widget_class_bind_template_callback (widget_class, go_on);
  gtk_widget_class_bind_template_callback (widget_class, on_answered);
}

static void
nph_lesson_player_init (NphLessonPlayer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (self->body, nph_lesson_layout_new ());
  g_signal_connect_object (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->prose)),
                           "changed", G_CALLBACK (follow_verdict), self, G_CONNECT_SWAPPED);
}
