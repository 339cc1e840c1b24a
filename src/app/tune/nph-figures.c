#include "app/tune/nph-figures.h"

#include "app/model/nph-signal.h"
#include "app/tune/nph-card-grid.h"
#include "app/tune/nph-figure.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NO_FIGURE NPH_REAL_TEXT (NAN, 0)

struct _NphFigures
{
  AdwBin parent_instance;
  NphDocument *document;
  NphFigure *k;
  GtkWidget *copy_button;
  NphFigure *worst;
  NphFigure *average;
  NphFigure *cost;
  NphFigure *memory;
};

G_DEFINE_FINAL_TYPE (NphFigures, nph_figures, ADW_TYPE_BIN)

enum
{
  LINE_UNTUNED,
  LINE_RANDOM,
  LINE_FRESH
};
enum
{
  LINE_GENERATION,
  LINE_EVALUATIONS,
  LINE_SECONDS
};
enum
{
  LINE_KEYS,
  LINE_EMPTY,
  LINE_FILL
};

static void
show_score (
    NphFigure *figure, int decimals, double value, double untuned, double random, double fresh)
{
  nph_figure_set_value (figure, NPH_REAL_TEXT (value, decimals));
  nph_figure_set_gain (figure, isnan (value) ? NAN : nph_score_gain (untuned, value));
  /* A mean of whole numbers needs a decimal. */
  nph_figure_set_line (figure, LINE_UNTUNED, NPH_REAL_TEXT (untuned, MAX (decimals, 1)));
  nph_figure_set_line (figure, LINE_RANDOM, NPH_REAL_TEXT (random, decimals));
  nph_figure_set_line (figure, LINE_FRESH, NPH_REAL_TEXT (fresh, decimals));
}

/* Four digits tell the figures apart, and fit. */
static int
choose_decimals (double value)
{
  if (value >= 100)
    return 1;
  return value >= 10 ? 2 : 3;
}

static void
show_scores (NphFigures *self,
             const NphSnapshot *snapshot,
             const NphProfile *profile,
             guint32 generation)
{
  NphScore score = nph_score_none (), untuned = score, random = score, fresh = score;

  if (profile != NULL)
    {
      score = profile->score;
      fresh = profile->fresh;
      untuned = snapshot->untuned;
      /* Of random search at an earlier generation, only the cost is kept. */
      if (generation == 0)
        random = snapshot->baseline;
      else
        random.cost = nph_history_get (snapshot->history, generation - 1)->baseline;
    }
  show_score (self->worst, 0, score.worst, untuned.worst, random.worst, fresh.worst);
  show_score (self->average, choose_decimals (fmax (untuned.avg, fresh.avg)), score.avg,
              untuned.avg, random.avg, fresh.avg);
  show_score (self->cost, choose_decimals (fmax (untuned.cost, fresh.cost)), score.cost,
              untuned.cost, random.cost, fresh.cost);
}

static void
show_k (NphFigures *self,
        const NphSnapshot *snapshot,
        const NphProfile *profile,
        guint32 generation)
{
  g_autofree char *k = g_strdup_printf ("0x%08x", profile->table->genome.k);
  guint64 evaluations = generation == 0
                            ? snapshot->evaluations
                            : nph_history_get (snapshot->history, generation - 1)->evaluations;

  nph_figure_set_value (self->k, k);
  nph_figure_set_line (self->k, LINE_GENERATION,
                       NPH_COUNT_TEXT (generation == 0 ? snapshot->best_generation : generation));
  nph_figure_set_line (self->k, LINE_EVALUATIONS, NPH_COUNT_TEXT (evaluations));
  nph_figure_set_line (self->k, LINE_SECONDS,
                       NPH_REAL_TEXT (generation == 0 ? snapshot->seconds : NAN, 2));
  for (int line = 0; snapshot->n_generations == 0 && line <= LINE_SECONDS; line++)
    nph_figure_set_line (self->k, line, NO_FIGURE);
}

static void
show_memory (NphFigures *self, const NphProblem *problem)
{
  guint32 n_keys = nph_key_set_get_size (problem->keys);
  /* Translators: a percentage. */
  g_autofree char *fill =
      g_strdup_printf (_ ("%s%%"), NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 1));

  nph_figure_set_value (self->memory, NPH_COUNT_TEXT (problem->n_slots));
  nph_figure_set_line (self->memory, LINE_KEYS, NPH_COUNT_TEXT (n_keys));
  nph_figure_set_line (self->memory, LINE_EMPTY, NPH_COUNT_TEXT (problem->n_slots - n_keys));
  nph_figure_set_line (self->memory, LINE_FILL, fill);
}

static void
show_nothing (NphFigure *figure, int last_line)
{
  nph_figure_set_value (figure, NO_FIGURE);
  for (int line = 0; line <= last_line; line++)
    nph_figure_set_line (figure, line, NO_FIGURE);
}

/* With early stop, the worst case no longer depends on which absent keys were tried. */
static void
name_worst (NphFigures *self, const NphProfile *profile)
{
  gboolean bounded = profile != NULL && profile->table->early_stop;

  nph_figure_rename_line (
      self->worst, LINE_FRESH, bounded ? _ ("Any query") : _ ("Fresh misses"),
      bounded
          ? _ ("Guaranteed: with early stop, no query at all takes more probes than this")
          : _ ("This k, with absent keys that the search never saw. Expect this in production."));
  if (bounded)
    {
      g_autofree char *limit =
          g_strconcat ("≤ ", NPH_COUNT_TEXT (profile->table->probe_limit), NULL);

      nph_figure_set_line (self->worst, LINE_FRESH, limit);
    }
}

static void
update (NphFigures *self)
{
  NphSnapshot *snapshot = nph_document_get_snapshot (self->document);
  NphFocus *focus = nph_document_get_focus (self->document);
  NphProfile *profile = nph_focus_get_profile (focus);
  guint32 generation = nph_focus_get_shown_generation (focus);

  nph_figure_set_title (self->k, generation == 0 ? _ ("Best k") : _ ("Chosen k"),
                        _ ("The number that is XORed into both hashes of every key"));
  show_scores (self, snapshot, profile, generation);
  name_worst (self, profile);
  if (profile == NULL)
    {
      show_nothing (self->k, LINE_SECONDS);
      show_nothing (self->memory, LINE_FILL);
      return;
    }
  show_k (self, snapshot, profile, generation);
  show_memory (self, snapshot->problem);
}

void
nph_figures_attach (NphFigures *self, NphDocument *document)
{
  self->document = document;
  nph_listen (document, "run-changed", update, self);
  nph_listen (nph_document_get_focus (document), "table-changed", update, self);
  update (self);
}

static void
name_score (NphFigure *figure, const char *title, const char *help)
{
  nph_figure_set_title (figure, title, help);
  nph_figure_name_line (
      figure, LINE_UNTUNED, _ ("Untuned"),
      _ ("What any k gives with the same placement and limits: the mean of the first generation"));
  nph_figure_name_line (figure, LINE_RANDOM, _ ("Random search"),
                        _ ("The best of as many values of k, drawn at random"));
  nph_figure_name_line (
      figure, LINE_FRESH, _ ("Fresh misses"),
      _ ("This k, with absent keys that the search never saw. Expect this in production."));
}

static void
nph_figures_class_init (NphFiguresClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_FIGURE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-figures.ui");
  gtk_widget_class_bind_template_child (widget_class, NphFigures, k);
  gtk_widget_class_bind_template_child (widget_class, NphFigures, copy_button);
  gtk_widget_class_bind_template_child (widget_class, NphFigures, worst);
  gtk_widget_class_bind_template_child (widget_class, NphFigures, average);
  gtk_widget_class_bind_template_child (widget_class, NphFigures, cost);
  gtk_widget_class_bind_template_child (widget_class, NphFigures, memory);
}

static void
nph_figures_init (NphFigures *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_figure_add_button (self->k, self->copy_button);
  nph_figure_name_line (self->k, LINE_GENERATION, _ ("Generation"),
                        _ ("The generation that this k comes from"));
  nph_figure_name_line (self->k, LINE_EVALUATIONS, _ ("Evaluations"),
                        _ ("How many times a cost was computed"));
  nph_figure_name_line (self->k, LINE_SECONDS, _ ("Seconds"),
                        _ ("Time spent searching, without pauses"));
  name_score (self->worst, _ ("Worst Probes"),
              _ ("The most slots that one search of the search set examines"));
  name_score (self->average, _ ("Average Probes"),
              _ ("The slots that a search of the search set examines, on average"));
  name_score (self->cost, _ ("Cost"), _ ("λ × average + (1 − λ) × worst. Lower is better."));
  nph_figure_set_title (self->memory, _ ("Memory in Slots"),
                        _ ("The table’s size, N, which is a prime"));
  nph_figure_name_line (self->memory, LINE_KEYS, _ ("Keys"), NULL);
  nph_figure_name_line (self->memory, LINE_EMPTY, _ ("Empty"), NULL);
  nph_figure_name_line (self->memory, LINE_FILL, _ ("Full"), NULL);
}
