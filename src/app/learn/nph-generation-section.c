#include "app/learn/nph-generation-section.h"

#include "app/widgets/nph-chart-card.h"
#include "app/widgets/nph-text.h"
#include "plot/learn/nph-generation-charts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A replay that ends sooner shows no progress bar. */
#define SLOW_MS 250
/* The first generation that has parents. */
#define OPENING_GENERATION 2

typedef struct
{
  NphReplay *replay;
  NphSnapshot *run;
  guint32 generation;
  gboolean for_trend; /* its generation is not to be shown */
  NphHeredity *heredity;
  GArray *trend;
} Seek;

struct _NphGenerationSection
{
  NphDocumentBin parent_instance;
  NphSnapshot *run;
  NphReplay *replay;
  NphHeredity *heredity;
  GArray *trend;

  guint32 generation; /* that was asked for, which the run may not have reached */
  guint32 followed;   /* that the Tune page had chosen */
  guint32 stopped_at; /* the generation that was wanted when the replay was stopped, or 0 */
  gboolean setting;   /* the fields are being changed, and not by the user */
  gboolean slow;
  guint slow_source;

  NphTask *task;
  GtkAdjustment *generations, *ranks;
  NphChartCard *population, *birth, *wheel, *diversity, *bits;
};

G_DEFINE_FINAL_TYPE (NphGenerationSection, nph_generation_section, NPH_TYPE_DOCUMENT_BIN)

enum
{
  PROP_SLOW = 1,
  PROP_STOPPED,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static void schedule (NphGenerationSection *self);

gboolean
nph_generation_section_is_busy (NphGenerationSection *self)
{
  return nph_task_is_running (self->task);
}

/* Not a binding, since a card keeps its last chart's title while it has no chart. */
static void
show_chart (NphChartCard *card, NphChart *chart)
{
  if (chart != NULL)
    g_object_set (card, "title", nph_chart_get_title (chart), NULL);
  nph_chart_card_take_chart (card, chart);
}

static void
show_member (NphGenerationSection *self)
{
  guint32 rank = (guint32) gtk_adjustment_get_value (self->ranks) - 1;
  NphHeredity *heredity = self->heredity;

  show_chart (self->population,
              heredity != NULL ? nph_population_chart_new (heredity, rank) : NULL);
  show_chart (self->birth, heredity != NULL ? nph_birth_chart_new (heredity, rank) : NULL);
  show_chart (self->wheel, heredity != NULL ? nph_wheel_chart_new (heredity, rank) : NULL);
}

/* The generation on show, or 0. */
static guint32
get_shown (NphGenerationSection *self)
{
  return self->heredity != NULL ? self->heredity->population->generation : 0;
}

static void
show_trend (NphGenerationSection *self)
{
  guint32 n_genes = self->run != NULL ? self->run->problem->resolved.genes : 0;
  guint32 marked = get_shown (self);
  GArray *trend = self->trend;

  show_chart (self->diversity,
              trend != NULL ? nph_diversity_chart_new (trend, n_genes, marked) : NULL);
  show_chart (self->bits, trend != NULL ? nph_frequency_chart_new (trend, n_genes, marked) : NULL);
}

/* A field is the user's input too, so it is set and not bound. */
static void
set_field (NphGenerationSection *self, GtkAdjustment *field, guint32 value, guint32 last)
{
  self->setting = TRUE;
  gtk_adjustment_set_upper (field, last);
  gtk_adjustment_set_value (field, value);
  self->setting = FALSE;
}

static double
get_fraction (const Seek *seek)
{
  return MIN ((double) nph_replay_get_reach (seek->replay) / seek->generation, 1);
}

static gboolean
work_on_seek (gpointer data, NphCancel *cancel, GError **error)
{
  Seek *seek = data;
  g_autoptr (NphPopulation) population = NULL;
  guint32 next;

  /* One new generation at a time, to report progress. */
  do
    {
      next = nph_replay_get_reach (seek->replay) + 1;
      next = MIN (next, seek->generation);
      g_clear_pointer (&population, nph_population_unref);
      population = nph_replay_seek (seek->replay, seek->run, next, cancel, error);
      nph_task_report (get_fraction (seek), NULL, cancel);
    }
  while (population != NULL && next < seek->generation);
  if (population == NULL)
    return FALSE;
  seek->trend = nph_replay_get_trend (seek->replay);
  if (!seek->for_trend)
    seek->heredity = nph_heredity_new (population, cancel, error);
  return seek->for_trend || seek->heredity != NULL;
}

static void
seek_free (gpointer data)
{
  Seek *seek = data;

  nph_replay_unref (seek->replay);
  nph_snapshot_unref (seek->run);
  g_clear_pointer (&seek->heredity, nph_heredity_unref);
  g_clear_pointer (&seek->trend, g_array_unref);
  g_free (seek);
}

static guint32
get_wanted (NphGenerationSection *self)
{
  return MIN (self->generation, self->run->n_generations);
}

static void
stop (NphGenerationSection *self)
{
  nph_task_cancel (self->task);
  if (self->heredity != NULL)
    self->generation = get_shown (self);
  self->stopped_at = get_wanted (self);
  schedule (self);
}

static void
on_sought (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphGenerationSection *self = user_data;
  g_autoptr (GError) error = NULL;
  Seek *seek = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      nph_document_notify (nph_document_bin_get_document (self), error->message);
      stop (self);
      return;
    }
  if (!seek->for_trend)
    {
      g_clear_pointer (&self->heredity, nph_heredity_unref);
      self->heredity = g_steal_pointer (&seek->heredity);
      set_field (self, self->ranks, nph_population_find_child (self->heredity->population) + 1,
                 self->heredity->population->size);
      show_member (self);
    }
  g_clear_pointer (&self->trend, g_array_unref);
  self->trend = g_steal_pointer (&seek->trend);
  show_trend (self);
  schedule (self);
}

static void
start_seek (NphGenerationSection *self, guint32 generation, gboolean for_trend)
{
  Seek *seek = nph_task_get_data (self->task, work_on_seek);

  if (seek != NULL && seek->for_trend == for_trend && (for_trend || seek->generation == generation))
    return;
  seek = g_new (Seek, 1);
  *seek =
      (Seek){ nph_replay_ref (self->replay), nph_snapshot_ref (self->run), generation, for_trend };
  nph_task_run_async (self->task, work_on_seek, seek, seek_free, on_sought, self);
  nph_task_set_progress (self->task, get_fraction (seek), NULL);
}

/* The wanted generation comes first; then the rest of the run, for the charts over time. */
static void
choose_work (NphGenerationSection *self)
{
  guint32 wanted = get_wanted (self);
  gboolean shown = get_shown (self) == wanted;

  if (!shown && wanted != self->stopped_at)
    start_seek (self, wanted, FALSE);
  else if (shown && self->stopped_at == 0 &&
           g_array_index (self->trend, NphDiversity, self->trend->len - 1).generation <
               self->run->n_generations)
    start_seek (self, self->run->n_generations, TRUE);
  else
    nph_task_cancel (self->task);
}

static void
forget_run (NphGenerationSection *self)
{
  g_clear_pointer (&self->run, nph_snapshot_unref);
  g_clear_pointer (&self->replay, nph_replay_unref);
  g_clear_pointer (&self->heredity, nph_heredity_unref);
  g_clear_pointer (&self->trend, g_array_unref);
  self->generation = OPENING_GENERATION;
  self->followed = self->stopped_at = 0;
}

static void
follow_document (NphGenerationSection *self)
{
  NphSnapshot *run = nph_document_get_snapshot (nph_document_bin_get_document (self));
  guint32 chosen = nph_inspector_get_chosen_generation (nph_document_bin_get_inspector (self));

  if (self->run != NULL && (run == NULL || run->history != self->run->history))
    {
      nph_task_cancel (self->task);
      forget_run (self);
      show_member (self);
      show_trend (self);
    }
  if (run == NULL || run->n_generations == 0)
    return;
  g_clear_pointer (&self->run, nph_snapshot_unref);
  self->run = nph_snapshot_ref (run);
  if (self->replay == NULL)
    self->replay = nph_replay_new (run->problem);
  nph_set_css_class (self, "with-genes", run->problem->resolved.genes > 0);
  if (chosen != self->followed && chosen != 0)
    self->generation = chosen;
  self->followed = chosen;
  set_field (self, self->generations, get_wanted (self), run->n_generations);
}

static void
on_slow (gpointer data)
{
  NphGenerationSection *self = data;

  self->slow_source = 0;
  self->slow = TRUE;
  g_object_notify_by_pspec (data, props[PROP_SLOW]);
}

/* Starts, keeps or cancels the replay, which runs only while the section is in view. */
static void
schedule (NphGenerationSection *self)
{
  follow_document (self);
  if (self->run != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    choose_work (self);
  else
    nph_task_cancel (self->task);

  if (!nph_task_is_running (self->task))
    {
      g_clear_handle_id (&self->slow_source, g_source_remove);
      self->slow = FALSE;
    }
  else if (!self->slow && self->slow_source == 0)
    self->slow_source = g_timeout_add_once (SLOW_MS, on_slow, self);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "replay.stop",
                                 nph_task_is_running (self->task));
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_SLOW]);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_STOPPED]);
}

static void
on_document_set (NphGenerationSection *self)
{
  g_signal_connect_object (nph_document_bin_get_document (self), "notify::snapshot",
                           G_CALLBACK (schedule), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (nph_document_bin_get_inspector (self), "notify::generation",
                           G_CALLBACK (schedule), self, G_CONNECT_SWAPPED);
  schedule (self);
}

static char *
choose_page (NphGenerationSection *self, NphSnapshot *run, NphRunState state, gboolean building)
{
  if (run != NULL && run->n_generations > 0)
    return g_strdup ("charts");
  if (state != NPH_RUN_IDLE)
    return g_strdup (building ? "built" : "charts");
  return g_strdup (run != NULL && nph_settings_build_directly (&run->problem->settings) ? "built"
                                                                                        : "empty");
}

static char *
describe_progress (NphGenerationSection *self, double fraction, gboolean running)
{
  const Seek *seek = running ? nph_task_get_data (self->task, work_on_seek) : NULL;

  if (seek == NULL)
    return NULL;
  return g_strdup_printf (_ ("Replayed %s of %s"),
                          NPH_COUNT_TEXT (lround (fraction * seek->generation)),
                          NPH_COUNT_TEXT (seek->generation));
}

static void
on_generation_changed (NphGenerationSection *self)
{
  if (self->setting)
    return;
  self->generation = (guint32) gtk_adjustment_get_value (self->generations);
  schedule (self);
}

static void
on_picked (NphGenerationSection *self, const NphPick *pick)
{
  if (pick->kind == NPH_PICK_GENERATION)
    gtk_adjustment_set_value (self->generations, pick->index);
  else if (pick->kind == NPH_PICK_SLOT)
    gtk_adjustment_set_value (self->ranks, pick->index + 1);
}

static void
activate_stop (GtkWidget *self, const char *action, GVariant *parameter)
{
  stop (NPH_GENERATION_SECTION (self));
}

static void
activate_resume (GtkWidget *self, const char *action, GVariant *parameter)
{
  NPH_GENERATION_SECTION (self)->stopped_at = 0;
  schedule (NPH_GENERATION_SECTION (self));
}

static void
activate_evolve (GtkWidget *widget, const char *action, GVariant *parameter)
{
  nph_document_choose_mode (nph_document_bin_get_document (widget), NPH_MODE_GENES);
}

static void
nph_generation_section_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphGenerationSection *self = NPH_GENERATION_SECTION (object);

  switch (id)
    {
    case PROP_SLOW:
      g_value_set_boolean (value, self->slow);
      break;
    case PROP_STOPPED:
      g_value_set_boolean (value, self->stopped_at != 0 && !nph_generation_section_is_busy (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_generation_section_dispose (GObject *object)
{
  NphGenerationSection *self = NPH_GENERATION_SECTION (object);

  if (self->task != NULL)
    nph_task_cancel (self->task);
  adw_bin_set_child (ADW_BIN (self), NULL);
  g_clear_handle_id (&self->slow_source, g_source_remove);
  forget_run (self);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_GENERATION_SECTION);
  G_OBJECT_CLASS (nph_generation_section_parent_class)->dispose (object);
}

static void
nph_generation_section_class_init (NphGenerationSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_generation_section_dispose;
  G_OBJECT_CLASS (klass)->get_property = nph_generation_section_get_property;
  props[PROP_SLOW] = g_param_spec_boolean ("slow", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_STOPPED] = g_param_spec_boolean ("stopped", NULL, NULL, FALSE, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  gtk_widget_class_install_action (widget_class, "replay.stop", NULL, activate_stop);
  gtk_widget_class_install_action (widget_class, "replay.resume", NULL, activate_resume);
  gtk_widget_class_install_action (widget_class, "replay.evolve", NULL, activate_evolve);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "replay.stop", NULL);
  g_type_ensure (NPH_TYPE_TASK);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-generation-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, task);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, generations);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, ranks);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, population);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, birth);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, wheel);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, diversity);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, bits);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, schedule);
  gtk_widget_class_bind_template_callback (widget_class, on_generation_changed);
  gtk_widget_class_bind_template_callback (widget_class, show_member);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, choose_page);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, describe_progress);
  gtk_widget_class_bind_template_callback (widget_class, nph_read_whole_number);
}

static void
nph_generation_section_init (NphGenerationSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->generation = OPENING_GENERATION;
}
