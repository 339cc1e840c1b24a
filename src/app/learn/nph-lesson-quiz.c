#include "app/learn/nph-lesson-quiz.h"

#include "app/widgets/nph-text.h"
#include "core/nph-numbers.h"

#include <glib/gi18n-lib.h>

struct _NphLessonQuiz
{
  GtkBox parent_instance;
  const NphLessonRun *run;
  GtkLabel *question, *verdict;
  GtkWidget *choices, *number_row, *number, *reasons;
};

G_DEFINE_FINAL_TYPE (NphLessonQuiz, nph_lesson_quiz, GTK_TYPE_BOX)

static guint answered_signal;

GtkWidget *
nph_lesson_paragraph_new (const NphLessonRun *run, const NphLessonLine *line)
{
  g_autofree char *text = nph_lesson_run_expand (run, line);

  return nph_paragraph_new (text);
}

static gboolean
is_answered (NphLessonQuiz *self)
{
  return gtk_widget_get_first_child (self->reasons) != NULL;
}

void
nph_lesson_quiz_scroll_to_verdict (NphLessonQuiz *self, GtkAdjustment *scroll)
{
  GtkWidget *page = gtk_widget_get_parent (GTK_WIDGET (self));
  graphene_rect_t verdict;

  if (is_answered (self) && gtk_widget_compute_bounds (GTK_WIDGET (self->verdict), page, &verdict))
    gtk_adjustment_set_value (scroll, verdict.origin.y);
}

char *
nph_lesson_quiz_describe (NphLessonQuiz *self)
{
  GString *text = g_string_new (gtk_label_get_text (self->verdict));

  for (GtkWidget *reason = gtk_widget_get_first_child (self->reasons); reason != NULL;
       reason = gtk_widget_get_next_sibling (reason))
    g_string_append_printf (text, "\n%s", gtk_label_get_text (GTK_LABEL (reason)));
  return g_string_free (text, FALSE);
}

static void
set_verdict (NphLessonQuiz *self, const char *text, const char *style)
{
  gtk_label_set_text (self->verdict, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict),
                              (const char *[]){ "heading", style, NULL });
  gtk_widget_set_visible (GTK_WIDGET (self->verdict), TRUE);
}

/* The choices and the reasons are made from the page's lines, so the template cannot bind them. */
static void
answer (NphLessonQuiz *self, double given)
{
  static const char *const verdicts[] = { [NPH_VERDICT_WRONG] = N_ ("✗ Not quite"),
                                          [NPH_VERDICT_CLOSE] = N_ ("✓ Close enough"),
                                          [NPH_VERDICT_RIGHT] = N_ ("✓ Right") };
  NphLessonVerdict verdict = nph_lesson_run_judge (self->run, given);
  double expected = nph_lesson_run_get_answer (self->run);
  const GPtrArray *lines = self->run->page->lines;
  guint position = 0;

  set_verdict (self, _ (verdicts[verdict]), verdict == NPH_VERDICT_WRONG ? "error" : "success");
  for (guint i = 0; i < lines->len; i++)
    if (g_str_equal (((NphLessonLine *) lines->pdata[i])->name, "reason"))
      gtk_box_append (GTK_BOX (self->reasons),
                      nph_lesson_paragraph_new (self->run, lines->pdata[i]));
  /* The focus moves on before the choices stop taking it. */
  g_signal_emit (self, answered_signal, 0);

  /* Only the reader's choice and the right one stay, which leaves room for the reason. */
  for (GtkWidget *choice = gtk_widget_get_first_child (self->choices); choice != NULL;
       choice = gtk_widget_get_next_sibling (choice), position++)
    {
      GtkLabel *label = GTK_LABEL (gtk_button_get_child (GTK_BUTTON (choice)));
      g_autofree char *marked =
          g_strconcat (position == expected ? "✓ " : "✗ ", gtk_label_get_text (label), NULL);

      gtk_label_set_text (label, marked);
      gtk_widget_add_css_class (choice, position == expected ? "success" : "error");
      gtk_widget_set_visible (choice, position == expected || position == given);
      g_object_set (choice, "can-focus", FALSE, "can-target", FALSE, NULL);
    }
  gtk_widget_set_sensitive (self->number_row, FALSE);
}

static void
answer_choice (NphLessonQuiz *self, GtkWidget *button)
{
  if (!is_answered (self))
    answer (self, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "choice")));
}

static void
answer_number (NphLessonQuiz *self)
{
  g_autofree char *text =
      g_strdelimit (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->number))), "%", ' ');
  g_autofree char *hint =
      g_strdup_printf (_ ("Type a number, such as 1000 or %s."), NPH_REAL_TEXT (1.5, 1));
  double given;

  if (is_answered (self))
    return;
  if (nph_number_read (text, FALSE, &given))
    answer (self, given);
  else
    set_verdict (self, hint, "warning");
}

static void
add_choice (NphLessonQuiz *self, const NphLessonLine *line, guint position)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", nph_lesson_paragraph_new (self->run, line), NULL);

  g_object_set_data (G_OBJECT (button), "choice", GUINT_TO_POINTER (position));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (answer_choice), self);
  gtk_box_append (GTK_BOX (self->choices), button);
}

NphLessonQuiz *
nph_lesson_quiz_new (const NphLessonRun *run)
{
  NphLessonQuiz *self = g_object_new (NPH_TYPE_LESSON_QUIZ, NULL);
  g_autofree char *question = nph_lesson_run_get_text (run, "question");
  const GPtrArray *lines = run->page->lines;
  guint n_choices = 0;

  self->run = run;
  gtk_label_set_text (self->question, question);
  for (guint i = 0; i < lines->len; i++)
    if (g_str_equal (((NphLessonLine *) lines->pdata[i])->name, "choice"))
      add_choice (self, lines->pdata[i], n_choices++);
  gtk_widget_set_visible (self->choices, n_choices > 0);
  return self;
}

static gboolean
nph_lesson_quiz_grab_focus (GtkWidget *widget)
{
  NphLessonQuiz *self = NPH_LESSON_QUIZ (widget);
  GtkWidget *choice = gtk_widget_get_first_child (self->choices);

  return gtk_widget_grab_focus (choice != NULL ? choice : self->number);
}

static void
nph_lesson_quiz_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_LESSON_QUIZ);
  G_OBJECT_CLASS (nph_lesson_quiz_parent_class)->dispose (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphLessonQuiz, name)

static void
nph_lesson_quiz_class_init (NphLessonQuizClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_lesson_quiz_dispose;
  widget_class->grab_focus = nph_lesson_quiz_grab_focus;
  answered_signal = g_signal_new ("answered", NPH_TYPE_LESSON_QUIZ, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-lesson-quiz.ui");
  BIND (question);
  BIND (verdict);
  BIND (choices);
  BIND (number_row);
  BIND (number);
  BIND (reasons);
  gtk_widget_class_bind_template_callback (widget_class, answer_number);
}

static void
nph_lesson_quiz_init (NphLessonQuiz *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
