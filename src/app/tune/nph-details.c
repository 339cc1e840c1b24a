#include "app/tune/nph-details.h"

#include "app/tune/nph-stat-card.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NO_VALUE NPH_REAL_TEXT (NAN, 0)

struct _NphDetails
{
  NphDocumentBin parent_instance;
};

G_DEFINE_FINAL_TYPE (NphDetails, nph_details, NPH_TYPE_DOCUMENT_BIN)

/* The table's score, and its baselines'. */
typedef struct
{
  NphScore table, untuned, random, climb, fresh;
} Scores;

/* The arguments of add_baselines(), from one field of NphScore. */
#define BASELINES(scores, field)                                                                   \
  (scores).untuned.field, (scores).random.field, (scores).climb.field, (scores).fresh.field

static Scores
get_scores (const NphShown *shown)
{
  NphScore none = nph_score_none ();
  Scores scores = { none, none, none, none, none };
  const NphSnapshot *search;

  if (shown == NULL)
    return scores;
  search = shown->search;
  scores = (Scores){ shown->stats->score, search->untuned, search->baseline, search->climb.score,
                     shown->stats->fresh };
  /* Of the baselines at an earlier generation, only the cost is kept. */
  if (shown->generation > 0)
    {
      scores.random = scores.climb = none;
      scores.random.cost = nph_history_get (search->history, shown->generation - 1)->baseline;
      scores.climb.cost = nph_history_get (search->history, shown->generation - 1)->climb;
    }
  return scores;
}

static guint32
count_genes (const NphShown *shown)
{
  return shown != NULL ? nph_genome_count_genes (shown->stats->table->genome) : 0;
}

/* Such a table has no baselines. */
static gboolean
was_built_directly (const NphShown *shown)
{
  return shown != NULL && nph_snapshot_was_built_directly (shown->search);
}

/* Four digits tell the values apart, and fit. */
static int
choose_decimals (double value)
{
  if (value >= 100)
    return 1;
  return value >= 10 ? 2 : 3;
}

static void
add_parts (NphStat *stat, const NphShown *shown, int decimals, double hits, double misses)
{
  if (!was_built_directly (shown))
    return;
  nph_stat_add (stat, _ ("Hits"), NULL, NPH_REAL_TEXT (hits, decimals));
  nph_stat_add (stat, _ ("Misses"), NULL, NPH_REAL_TEXT (misses, decimals));
}

static void
add_baselines (NphStat *stat,
               const NphShown *shown,
               int decimals,
               double untuned,
               double random,
               double climb,
               double fresh)
{
  gboolean genes = count_genes (shown) > 0;

  if (!was_built_directly (shown))
    {
      /* A mean of whole numbers needs a decimal. */
      nph_stat_add (stat, _ ("Untuned"),
                    genes ? _ ("What random genes give with the same placement and limits: the "
                               "mean of the first generation")
                          : _ ("What any k gives with the same placement and limits: the mean "
                               "of the first generation"),
                    NPH_REAL_TEXT (untuned, MAX (decimals, 1)));
      nph_stat_add (stat, _ ("Random search"),
                    genes ? _ ("The best of as many genomes, drawn at random")
                          : _ ("The best of as many values of k, drawn at random"),
                    NPH_REAL_TEXT (random, decimals));
    }
  if (genes && !isnan (shown->search->climb.score.cost))
    nph_stat_add (stat, _ ("Hill climbing"),
                  _ ("The best that mutating one genome reaches with as many evaluations"),
                  NPH_REAL_TEXT (climb, decimals));
  nph_stat_add (stat, _ ("Fresh misses"),
                _ ("This table, with as many other absent keys as it was tuned for"),
                NPH_REAL_TEXT (fresh, decimals));
}

static NphStat *
describe_worst (NphDetails *self, const NphShown *shown)
{
  Scores scores = get_scores (shown);
  NphStat *stat =
      nph_stat_new (_ ("Worst Probes"), _ ("The most slots that the lookup of one query examines"),
                    NPH_REAL_TEXT (scores.table.worst, 0), NULL);

  add_parts (stat, shown, 0, scores.table.hit_worst, scores.table.miss_worst);
  add_baselines (stat, shown, 0, BASELINES (scores, worst));
  return stat;
}

static NphStat *
describe_average (NphDetails *self, const NphShown *shown)
{
  Scores scores = get_scores (shown);
  int decimals = choose_decimals (fmax (scores.untuned.avg, scores.fresh.avg));
  NphStat *stat = nph_stat_new (_ ("Average Probes"),
                                _ ("The slots that the lookup of a query examines, on average"),
                                NPH_REAL_TEXT (scores.table.avg, decimals), NULL);

  add_parts (stat, shown, decimals, scores.table.hit_avg, scores.table.miss_avg);
  add_baselines (stat, shown, decimals, BASELINES (scores, avg));
  return stat;
}

static NphStat *
describe_cost (NphDetails *self, const NphShown *shown)
{
  Scores scores = get_scores (shown);
  int decimals = choose_decimals (fmax (scores.untuned.cost, scores.fresh.cost));
  NphStat *stat = nph_stat_new (_ ("Cost"), _ ("λ × average + (1 − λ) × worst. Lower is better."),
                                NPH_REAL_TEXT (scores.table.cost, decimals), NULL);

  if (was_built_directly (shown))
    nph_stat_add (stat, _ ("Lowest possible"), NULL, NPH_REAL_TEXT (1, 3));
  add_baselines (stat, shown, decimals, BASELINES (scores, cost));
  return stat;
}

static NphStat *
describe_slots (NphDetails *self, const NphShown *shown)
{
  gboolean known = shown != NULL;
  guint32 n_slots = known ? shown->search->problem->n_slots : 1;
  guint32 n_keys = known ? nph_key_set_get_size (shown->search->problem->keys) : 1;
  /* Translators: a percentage. */
  g_autofree char *fill =
      g_strdup_printf (_ ("%s%%"), NPH_REAL_TEXT (100 * ((double) n_keys / n_slots), 1));
  NphStat *stat = nph_stat_new (_ ("Slots"), _ ("The table’s size, N, which is a prime"),
                                known ? NPH_COUNT_TEXT (n_slots) : NO_VALUE, NULL);

  nph_stat_add (stat, _ ("Keys"), NULL, known ? NPH_COUNT_TEXT (n_keys) : NO_VALUE);
  nph_stat_add (stat, _ ("Empty"), NULL, known ? NPH_COUNT_TEXT (n_slots - n_keys) : NO_VALUE);
  nph_stat_add (stat, _ ("Full"), NULL, known ? fill : NO_VALUE);
  if (count_genes (shown) > 0)
    nph_stat_add (stat, _ ("Gene bits a key"),
                  _ ("The genes take a byte each, on top of the slots and any pass bits"),
                  NPH_REAL_TEXT (8.0 * count_genes (shown) / n_keys, 2));
  return stat;
}

static guint64
count_evaluations (const NphShown *shown)
{
  return shown->generation > 0
             ? nph_history_get (shown->search->history, shown->generation - 1)->evaluations
             : shown->search->evaluations;
}

static NphStat *
describe_search (NphDetails *self, const NphShown *shown)
{
  gboolean searched = shown != NULL && shown->search->n_generations > 0;
  gboolean is_best = searched && shown->generation == 0;
  NphStat *stat =
      nph_stat_new (_ ("Evaluations"), _ ("How many times a cost was computed"),
                    searched ? NPH_COUNT_TEXT (count_evaluations (shown)) : NO_VALUE, NULL);

  if (was_built_directly (shown))
    {
      nph_stat_add (stat, _ ("Search"), NULL, _ ("None"));
      /* Rounded up, so that it is never 0; a table that was opened has no time. */
      if (shown->search->seconds > 0)
        nph_stat_add (stat, _ ("Seconds"), _ ("Time spent building, without hashing the keys"),
                      NPH_REAL_TEXT (ceil (shown->search->seconds * 1000) / 1000, 3));
      return stat;
    }
  nph_stat_add (stat, _ ("Generation"), _ ("The generation that this table comes from"),
                searched
                    ? NPH_COUNT_TEXT (is_best ? shown->search->best_generation : shown->generation)
                    : NO_VALUE);
  nph_stat_add (stat, _ ("Seconds"), _ ("Time spent searching, without pauses"),
                NPH_REAL_TEXT (is_best ? shown->search->seconds : NAN, 2));
  return stat;
}

static void
nph_details_class_init (NphDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_STAT);
  g_type_ensure (NPH_TYPE_STAT_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-details.ui");
  gtk_widget_class_bind_template_callback (widget_class, describe_worst);
  gtk_widget_class_bind_template_callback (widget_class, describe_average);
  gtk_widget_class_bind_template_callback (widget_class, describe_cost);
  gtk_widget_class_bind_template_callback (widget_class, describe_slots);
  gtk_widget_class_bind_template_callback (widget_class, describe_search);
}

static void
nph_details_init (NphDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
