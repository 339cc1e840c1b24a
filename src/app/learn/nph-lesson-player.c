#include "app/learn/nph-lesson-player.h"

#include "app/learn/nph-lesson-chart.h"
#include "app/learn/nph-lesson-quiz.h"
#include "app/learn/nph-stepper.h"
#include "app/model/nph-boxed.h"
#include "app/model/nph-task.h"
#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-section-stack.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

/* In average characters of the font, so that large text keeps its lines readable. */
#define TEXT_MIN_CHARS 40
#define TEXT_MAX_CHARS 62
#define SIDE_BY_SIDE_CHARS 100
#define TEXT_SHARE 0.35

struct _NphLessonPlayer
{
  AdwBin parent_instance;
  NphLesson *lesson;
  guint index;
  NphLessonRun *run;
  NphChart *chart;  /* of @run */
  guint *positions; /* of the knobs; NULL while none is shown */
  char *reading;    /* what the view shows under the knobs, in words; NULL until it is revealed */
  const char *view; /* "notice", "stepper" or "chart" */
  char *notice;

  NphTask *task;
  GtkWidget *body, *prose, *text, *knobs, *next_page;
  GtkAdjustment *scroll;
  NphLessonQuiz *quiz; /* NULL if the page has no question */
  NphStepper *stepper;
  NphChartView *chart_view;
};

G_DEFINE_FINAL_TYPE (NphLessonPlayer, nph_lesson_player, ADW_TYPE_BIN)

enum
{
  PROP_TITLE = 1,
  PROP_PAGE,
  PROP_N_PAGES,
  PROP_PAGE_TITLE,
  PROP_READING,
  PROP_HAS_TRIAL,
  PROP_NOTICE,
  PROP_VIEW,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

typedef struct
{
  NphLesson *lesson;
  guint index;
  guint *positions; /* NULL for the page as written */
  NphLessonRun *run;
  NphChart *chart;
} Work;

static void compute (NphLessonPlayer *self, gboolean turned);

/* Takes @reading (nullable). */
static void
take_reading (NphLessonPlayer *self, char *reading)
{
  g_free (self->reading);
  self->reading = reading;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_READING]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_HAS_TRIAL]);
}

/* @notice is the text of the view "notice", and NULL for the others. */
static void
set_view (NphLessonPlayer *self, const char *view, const char *notice)
{
  self->view = view;
  g_free (self->notice);
  self->notice = g_strdup (notice);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_NOTICE]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_VIEW]);
}

/* Until it is @revealed, the view holds nothing that would give the answer away. A binding cannot
 * load the stepper, or reset the chart's zoom. */
static void
show_view (NphLessonPlayer *self,
           const NphLessonRun *run,
           NphChart *chart,
           gboolean revealed,
           guint n_done)
{
  const NphLessonPage *page = run->page;

  if (!revealed && (chart != NULL || page->n_shown == 0))
    set_view (self, "notice", _ ("Make your prediction, and the measurement appears here."));
  else if (chart != NULL)
    {
      nph_chart_view_set_chart (self->chart_view, NULL);
      nph_chart_view_set_chart (self->chart_view, chart);
      set_view (self, "chart", NULL);
    }
  else
    {
      NphPlayback *playback = nph_playback_new (page->keys, run->sides, page->n_structures,
                                                (const NphOperation *) page->operations->data,
                                                revealed ? page->operations->len : page->n_shown);

      g_object_set (self->stepper, "switches", revealed && page->switches, "entry",
                    revealed && page->entry, NULL);
      nph_stepper_load (self->stepper, playback, n_done);
      set_view (self, "stepper", NULL);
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

  gtk_widget_set_layout_manager (
      row, g_object_new (NPH_TYPE_WRAP_LAYOUT, "spacing", 10, "centred", TRUE, NULL));
  gtk_widget_set_layout_manager (
      buttons, g_object_new (NPH_TYPE_WRAP_LAYOUT, "spacing", 0, "centred", TRUE, NULL));
  nph_set_accessible_label (row, nph_lesson_knob_get_label (knob));
  gtk_box_append (
      GTK_BOX (row),
      g_object_new (GTK_TYPE_LABEL, "label", nph_lesson_knob_get_label (knob), "wrap", TRUE, NULL));
  gtk_box_append (GTK_BOX (row), buttons);
  gtk_widget_add_css_class (buttons, "linked");
  self->positions[index] = knob->initial;
  for (guint value = 0; knob->values[value] != NULL; value++)
    {
      g_autofree char *label = nph_lesson_knob_get_value_label (knob, value);
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "group", first,
                                        "active", value == knob->initial, NULL);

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
  gboolean asked = self->quiz != NULL;

  /* An answer is followed by its proof: the rest of the steps, or else the finished table. */
  show_view (self, self->run, self->chart, TRUE,
             asked && page->n_shown == 0 ? NPH_STEPPER_END : page->n_shown);
  if (asked && page->n_shown > 0 && page->n_shown < page->operations->len)
    nph_stepper_set_playing (self->stepper, TRUE);
  self->positions = g_new (guint, page->knobs->len);
  for (guint i = 0; i < page->knobs->len; i++)
    add_knob (self, i);
  take_reading (self, nph_lesson_run_get_text (self->run, "reading"));
  gtk_widget_add_css_class (self->next_page, "suggested-action");
  gtk_widget_grab_focus (self->next_page);
}

static gboolean
scroll_to_verdict (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  NphLessonPlayer *self = NPH_LESSON_PLAYER (widget);

  if (self->quiz != NULL)
    nph_lesson_quiz_scroll_to_verdict (self->quiz, self->scroll);
  return G_SOURCE_REMOVE;
}

/* Called during a layout, which would undo any scrolling, so that waits for the next frame. */
static void
follow_verdict (NphLessonPlayer *self)
{
  if (self->quiz != NULL)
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

/* Each page has its own paragraphs and quiz, so they are made here and not in the template. */
static void
show_page (NphLessonPlayer *self)
{
  const NphLessonPage *page = self->run->page;

  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_PAGE_TITLE]);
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
  self->quiz = nph_lesson_quiz_new (self->run);
  g_signal_connect_swapped (self->quiz, "answered", G_CALLBACK (on_answered), self);
  gtk_box_append (GTK_BOX (self->prose), GTK_WIDGET (self->quiz));
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    gtk_widget_grab_focus (GTK_WIDGET (self->quiz));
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
on_computed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphLessonPlayer *self = user_data;
  g_autoptr (GError) error = NULL;
  Work *done = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    set_view (self, "notice", error->message);
  else if (done->positions != NULL)
    {
      show_view (self, done->run, done->chart, TRUE, NPH_STEPPER_END);
      take_reading (self, nph_lesson_run_get_text (done->run, "reading"));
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
  Work *new = g_new0 (Work, 1);

  new->lesson = nph_lesson_ref (self->lesson);
  new->index = self->index;
  if (turned)
    {
      new->positions = g_memdup2 (self->positions, self->run->page->knobs->len * sizeof (guint));
      if (self->reading != NULL)
        take_reading (self, g_strdup (_ ("Measuring…")));
    }
  else
    set_view (self, "notice", _ ("Measuring…"));
  nph_task_run_async (self->task, work, new, free_work, on_computed, self);
}

static void
forget_page (NphLessonPlayer *self)
{
  nph_task_cancel (self->task);
  nph_stepper_set_playing (self->stepper, FALSE);
  if (self->quiz != NULL)
    gtk_box_remove (GTK_BOX (self->prose), GTK_WIDGET (g_steal_pointer (&self->quiz)));
  nph_remove_children (self->text);
  nph_remove_children (self->knobs);
  g_clear_pointer (&self->run, nph_lesson_run_free);
  g_clear_pointer (&self->chart, nph_chart_unref);
  g_clear_pointer (&self->positions, g_free);
  g_clear_pointer (&self->reading, g_free);
}

void
nph_lesson_player_open (NphLessonPlayer *self, NphLesson *lesson, guint index)
{
  g_autoptr (NphLesson) previous = self->lesson;

  self->lesson = nph_lesson_ref (lesson);
  self->index = index;
  gtk_widget_grab_focus (self->next_page);
  forget_page (self);
  for (guint id = 1; id < N_PROPS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
  gtk_accessible_reset_property (GTK_ACCESSIBLE (self->next_page),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
  gtk_widget_remove_css_class (self->next_page, "suggested-action");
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
  g_signal_emit_by_name (self, "closed");
  forget_page (self);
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
  if (self->run != NULL && self->quiz == NULL)
    g_signal_emit_by_name (self, "page-finished", self->index);
  if (self->index + 1 < self->lesson->n_pages)
    nph_lesson_player_open (self, self->lesson, self->index + 1);
  else
    close_lesson (self);
}

static char *
describe_page (NphLessonPlayer *self, guint index, guint n_pages)
{
  return g_strdup_printf (_ ("Page %u of %u"), index + 1, n_pages);
}

static char *
get_next_label (NphLessonPlayer *self, guint index, guint n_pages)
{
  return g_strdup (index + 1 < n_pages ? _ ("_Next") : _ ("_Finish"));
}

static void
measure_body (GtkWidget *widget,
              GtkOrientation orientation,
              int for_size,
              int *minimum,
              int *natural,
              int *minimum_baseline,
              int *natural_baseline)
{
  int text, view;

  gtk_widget_measure (gtk_widget_get_first_child (widget), orientation, -1, &text, NULL, NULL,
                      NULL);
  gtk_widget_measure (gtk_widget_get_last_child (widget), orientation, -1, &view, NULL, NULL, NULL);
  *minimum = *natural = (orientation == GTK_ORIENTATION_VERTICAL ? 2 : 1) * MAX (text, view);
}

/* Puts the text beside the view, or above it in a narrow window. */
static void
allocate_body (GtkWidget *widget, int width, int height, int baseline)
{
  PangoFontMetrics *metrics =
      pango_context_get_metrics (gtk_widget_get_pango_context (widget), NULL, NULL);
  double character = (double) pango_font_metrics_get_approximate_char_width (metrics) / PANGO_SCALE;
  GtkAllocation text, view;

  pango_font_metrics_unref (metrics);
  if (width >= SIDE_BY_SIDE_CHARS * character)
    {
      int split =
          (int) CLAMP (width * TEXT_SHARE, TEXT_MIN_CHARS * character, TEXT_MAX_CHARS * character);
      gboolean mirrored = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL;

      text = (GtkAllocation){ mirrored ? width - split : 0, 0, split, height };
      view = (GtkAllocation){ mirrored ? 0 : split, 0, width - split, height };
    }
  else
    {
      int wanted;

      /* A view that only awaits the answer leaves its room to the question. */
      gtk_widget_measure (gtk_widget_get_last_child (widget), GTK_ORIENTATION_VERTICAL, width, NULL,
                          &wanted, NULL, NULL);
      text = (GtkAllocation){ 0, 0, width, height - MIN (wanted, height / 2) };
      view = (GtkAllocation){ 0, text.height, width, height - text.height };
    }
  gtk_widget_size_allocate (gtk_widget_get_first_child (widget), &text, -1);
  gtk_widget_size_allocate (gtk_widget_get_last_child (widget), &view, -1);
}

static void
nph_lesson_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphLessonPlayer *self = NPH_LESSON_PLAYER (object);

  switch (id)
    {
    case PROP_TITLE:
      g_value_set_string (value, self->lesson != NULL ? self->lesson->title : NULL);
      break;
    case PROP_PAGE:
      g_value_set_uint (value, self->index);
      break;
    case PROP_N_PAGES:
      g_value_set_uint (value, self->lesson != NULL ? self->lesson->n_pages : 0);
      break;
    case PROP_PAGE_TITLE:
      g_value_take_string (value,
                           self->run != NULL ? nph_lesson_run_get_text (self->run, "title") : NULL);
      break;
    case PROP_READING:
      g_value_set_string (value, self->reading);
      break;
    case PROP_HAS_TRIAL:
      g_value_set_boolean (value, self->reading != NULL || self->positions != NULL);
      break;
    case PROP_NOTICE:
      g_value_set_string (value, self->notice);
      break;
    case PROP_VIEW:
      g_value_set_string (value, self->view != NULL ? self->view : "notice");
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_lesson_player_dispose (GObject *object)
{
  NphLessonPlayer *self = NPH_LESSON_PLAYER (object);

  if (self->lesson != NULL)
    forget_page (self);
  g_clear_pointer (&self->lesson, nph_lesson_unref);
  g_clear_pointer (&self->notice, g_free);
  adw_bin_set_child (ADW_BIN (self), NULL);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_LESSON_PLAYER);
  G_OBJECT_CLASS (nph_lesson_player_parent_class)->dispose (object);
}

#define BIND(name) gtk_widget_class_bind_template_child (widget_class, NphLessonPlayer, name)

static void
nph_lesson_player_class_init (NphLessonPlayerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_lesson_player_dispose;
  G_OBJECT_CLASS (klass)->get_property = nph_lesson_player_get_property;
  props[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_PAGE] = g_param_spec_uint ("page", NULL, NULL, 0, G_MAXUINT, 0, NPH_PARAM_READ);
  props[PROP_N_PAGES] = g_param_spec_uint ("n-pages", NULL, NULL, 0, G_MAXUINT, 0, NPH_PARAM_READ);
  props[PROP_PAGE_TITLE] = g_param_spec_string ("page-title", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_READING] = g_param_spec_string ("reading", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_HAS_TRIAL] = g_param_spec_boolean ("has-trial", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_NOTICE] = g_param_spec_string ("notice", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_VIEW] = g_param_spec_string ("view", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  g_signal_new ("page-finished", NPH_TYPE_LESSON_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);
  g_signal_new ("closed", NPH_TYPE_LESSON_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_type_ensure (NPH_TYPE_TASK);
  g_type_ensure (NPH_TYPE_STEPPER);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-lesson-player.ui");
  BIND (task);
  BIND (scroll);
  BIND (body);
  BIND (text);
  BIND (knobs);
  BIND (next_page);
  BIND (prose);
  BIND (stepper);
  BIND (chart_view);
  gtk_widget_class_bind_template_callback (widget_class, close_lesson);
  gtk_widget_class_bind_template_callback (widget_class, go_back);
  gtk_widget_class_bind_template_callback (widget_class, go_on);
  gtk_widget_class_bind_template_callback (widget_class, follow_verdict);
  gtk_widget_class_bind_template_callback (widget_class, describe_page);
  gtk_widget_class_bind_template_callback (widget_class, get_next_label);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
}

static void
nph_lesson_player_init (NphLessonPlayer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_section_stack_yield_to (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (self->body,
                                 gtk_custom_layout_new (NULL, measure_body, allocate_body));
}
