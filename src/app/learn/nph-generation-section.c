#include "app/learn/nph-generation-section.h"

#include "app/model/nph-job.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-card-grid.h"
#include "app/widgets/nph-chart-card.h"
#include "plot/learn/nph-generation-charts.h"

#include <glib/gi18n-lib.h>

#define PROGRESS_INTERVAL 250
/* The first that has parents. */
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
  AdwBin parent_instance;
  NphDocument *document;
  NphSnapshot *run;
  NphReplay *replay;
  NphHeredity *heredity;
  GArray *trend;

  guint32 generation; /* that was asked for, which the run may not have reached */
  guint32 followed;   /* that the Tune page had chosen */
  guint32 stopped_at; /* the generation that was wanted when the replay was stopped, or 0 */
  gboolean setting;   /* the fields are being changed, and not by the user */
  NphJob *job;
  const Seek *seek; /* the job's */
  guint progress_source;

  GtkStack *stack;
  GtkWidget *sample_button, *run_button, *resume_button, *progress_box;
  GtkAdjustment *generations, *ranks;
  GtkProgressBar *progress;
  NphChartCard *population, *birth, *wheel, *diversity, *bits;
};

G_DEFINE_FINAL_TYPE (NphGenerationSection, nph_generation_section, ADW_TYPE_BIN)

static void update (NphGenerationSection *self);

gboolean
nph_generation_section_is_busy (NphGenerationSection *self)
{
  return self->job != NULL;
}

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

static void
set_field (NphGenerationSection *self, GtkAdjustment *field, guint32 value, guint32 last)
{
  self->setting = TRUE;
  gtk_adjustment_set_upper (field, last);
  gtk_adjustment_set_value (field, value);
  self->setting = FALSE;
}

static gboolean
work_on_seek (gpointer data, NphCancel *cancel, GError **error)
{
  Seek *seek = data;
  g_autoptr (NphPopulation) population =
      nph_replay_seek (seek->replay, seek->run, seek->generation, cancel, error);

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
  nph_job_cancel (&self->job);
  if (self->heredity != NULL)
    self->generation = get_shown (self);
  self->stopped_at = get_wanted (self);
  update (self);
}

static void
on_sought (gpointer owner, gpointer data, const GError *error)
{
  NphGenerationSection *self = owner;
  Seek *seek = data;

  if (error != NULL)
    {
      nph_document_notify (self->document, error->message);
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
  update (self);
}

static gboolean
show_progress (gpointer data)
{
  NphGenerationSection *self = data;
  guint32 reach = MIN (nph_replay_get_reach (self->replay), self->seek->generation);
  g_autofree char *text = g_strdup_printf (_ ("Replayed %s of %s"), NPH_COUNT_TEXT (reach),
                                           NPH_COUNT_TEXT (self->seek->generation));

  gtk_progress_bar_set_fraction (self->progress, (double) reach / self->seek->generation);
  gtk_progress_bar_set_text (self->progress, text);
  gtk_widget_set_visible (self->progress_box, TRUE);
  return G_SOURCE_CONTINUE;
}

static void
start_seek (NphGenerationSection *self, guint32 generation, gboolean for_trend)
{
  static const NphJobKind kind = { work_on_seek, on_sought, seek_free };
  Seek *seek;

  if (self->job != NULL && self->seek->for_trend == for_trend &&
      (for_trend || self->seek->generation == generation))
    return;
  seek = g_new (Seek, 1);
  *seek =
      (Seek){ nph_replay_ref (self->replay), nph_snapshot_ref (self->run), generation, for_trend };
  self->seek = seek;
  nph_job_start (&self->job, &kind, self, seek);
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
    nph_job_cancel (&self->job);
}

static void
forget_run (NphGenerationSection *self)
{
  nph_job_cancel (&self->job);
  g_clear_handle_id (&self->progress_source, g_source_remove);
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
  NphSnapshot *run = nph_document_get_snapshot (self->document);
  guint32 chosen =
      nph_inspector_get_chosen_generation (nph_document_get_inspector (self->document));

  if (self->run != NULL && (run == NULL || run->history != self->run->history))
    {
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
  if (chosen != self->followed && chosen != 0)
    self->generation = chosen;
  self->followed = chosen;
  set_field (self, self->generations, get_wanted (self), run->n_generations);
}

static const char *
choose_page (NphGenerationSection *self)
{
  NphSnapshot *run = nph_document_get_snapshot (self->document);

  if (self->run != NULL)
    return "charts";
  if (nph_document_get_state (self->document) != NPH_RUN_IDLE)
    return nph_document_is_building (self->document) ? "built" : "charts";
  return run != NULL && nph_settings_build_directly (&run->problem->settings) ? "built" : "empty";
}

static void
update (NphGenerationSection *self)
{
  gboolean has_keys = nph_inputs_get_keys (nph_document_get_inputs (self->document)) != NULL;

  follow_document (self);
  if (self->run != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    choose_work (self);
  else
    nph_job_cancel (&self->job);

  if (self->job == NULL)
    {
      g_clear_handle_id (&self->progress_source, g_source_remove);
      gtk_widget_set_visible (self->progress_box, FALSE);
    }
  else if (self->progress_source == 0)
    self->progress_source = g_timeout_add (PROGRESS_INTERVAL, show_progress, self);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "replay.stop", self->job != NULL);
  gtk_widget_set_visible (self->resume_button, self->job == NULL && self->stopped_at != 0);
  if (self->run != NULL && self->run->problem->resolved.genes > 0)
    gtk_widget_add_css_class (GTK_WIDGET (self), "with-genes");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "with-genes");
  gtk_widget_set_visible (self->sample_button, !has_keys);
  gtk_widget_set_visible (self->run_button, has_keys);
  gtk_stack_set_visible_child_name (self->stack, choose_page (self));
}

static void
on_generation_changed (NphGenerationSection *self)
{
  if (self->setting)
    return;
  self->generation = (guint32) gtk_adjustment_get_value (self->generations);
  update (self);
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
  update (NPH_GENERATION_SECTION (self));
}

static void
activate_evolve (GtkWidget *widget, const char *action, GVariant *parameter)
{
  nph_document_choose_mode (NPH_GENERATION_SECTION (widget)->document, NPH_MODE_GENES);
}

static void
nph_generation_section_dispose (GObject *object)
{
  NphGenerationSection *self = NPH_GENERATION_SECTION (object);

  g_signal_handlers_disconnect_by_func (self, update, NULL);
  forget_run (self);
  G_OBJECT_CLASS (nph_generation_section_parent_class)->dispose (object);
}

static void
nph_generation_section_class_init (NphGenerationSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_generation_section_dispose;
  gtk_widget_class_install_action (widget_class, "replay.stop", NULL, activate_stop);
  gtk_widget_class_install_action (widget_class, "replay.resume", NULL, activate_resume);
  gtk_widget_class_install_action (widget_class, "replay.evolve", NULL, activate_evolve);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "replay.stop", NULL);
  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_CHART_CARD);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-generation-section.ui");
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, stack);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, sample_button);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, run_button);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, resume_button);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, progress_box);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, generations);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, ranks);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, progress);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, population);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, birth);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, wheel);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, diversity);
  gtk_widget_class_bind_template_child (widget_class, NphGenerationSection, bits);
}

static void
nph_generation_section_init (NphGenerationSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->generation = OPENING_GENERATION;
}

GtkWidget *
nph_generation_section_new (NphDocument *document)
{
  NphGenerationSection *self = g_object_new (NPH_TYPE_GENERATION_SECTION, NULL);
  NphChartCard *cards[] = { self->population, self->birth, self->wheel, self->diversity,
                            self->bits };

  self->document = document;
  for (guint i = 0; i < G_N_ELEMENTS (cards); i++)
    {
      g_object_set (cards[i], "document", document, NULL);
      nph_chart_card_set_complaint (cards[i], _ ("Not replayed yet"));
      nph_listen (nph_chart_card_get_view (cards[i]), "picked", on_picked, self);
    }
  nph_listen (self->generations, "value-changed", on_generation_changed, self);
  nph_listen (self->ranks, "value-changed", show_member, self);
  nph_listen (document, "run-changed", update, self);
  nph_listen (nph_document_get_inspector (document), "table-changed", update, self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (update), NULL);
  update (self);
  return GTK_WIDGET (self);
}
