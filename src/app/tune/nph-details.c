#include "app/tune/nph-details.h"

#include "app/tune/nph-stat-card.h"
#include "app/widgets/nph-card-grid.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NO_VALUE NPH_REAL_TEXT (NAN, 0)

struct _NphDetails
{
  NphDocumentBin parent_instance;
  NphStatCard *search;
  NphStatCard *worst;
  NphStatCard *average;
  NphStatCard *cost;
  NphStatCard *memory;
};

G_DEFINE_FINAL_TYPE (NphDetails, nph_details, NPH_TYPE_DOCUMENT_BIN)

/* The table that is summed up. */
typedef struct
{
  const NphSnapshot *snapshot; /* NULL while there is no table, and so are the stats */
  const NphTableStats *stats;
  guint32 generation; /* 0 for the best of all */
  guint32 n_genes;
  gboolean built; /* directly, so there is nothing to compare with */
} Subject;

/* One statistic, for the table and for its baselines. */
typedef struct
{
  double value, untuned, random, climb, fresh;
} Scores;

enum
{
  LINE_UNTUNED,
  LINE_RANDOM,
  LINE_CLIMB,
  LINE_FRESH
};
enum
{
  LINE_GENERATION,
  LINE_SECONDS
};
enum
{
  LINE_KEYS,
  LINE_EMPTY,
  LINE_FILL,
  LINE_GENES
};

static void
show_score (NphStatCard *card, const Subject *subject, int decimals, Scores scores)
{
  gboolean genes = subject->n_genes > 0;

  nph_stat_card_set_value (card, NPH_REAL_TEXT (scores.value, decimals));
  /* A mean of whole numbers needs a decimal. */
  nph_stat_card_set_line (
      card, LINE_UNTUNED, _ ("Untuned"),
      genes ? _ ("What random genes give with the same placement and limits: the "
                 "mean of the first generation")
            : _ ("What any k gives with the same placement and limits: the mean "
                 "of the first generation"),
      subject->built ? NULL : NPH_REAL_TEXT (scores.untuned, MAX (decimals, 1)));
  nph_stat_card_set_line (card, LINE_RANDOM, _ ("Random search"),
                          genes ? _ ("The best of as many genomes, drawn at random")
                                : _ ("The best of as many values of k, drawn at random"),
                          subject->built ? NULL : NPH_REAL_TEXT (scores.random, decimals));
  nph_stat_card_set_line (card, LINE_CLIMB, _ ("Hill climbing"),
                          _ ("The best that mutating one genome reaches with as many evaluations"),
                          genes && !isnan (subject->snapshot->climb.score.cost)
                              ? NPH_REAL_TEXT (scores.climb, decimals)
                              : NULL);
  nph_stat_card_set_line (card, LINE_FRESH, _ ("Fresh misses"),
                          _ ("This table, with as many other absent keys as it was tuned for"),
                          NPH_REAL_TEXT (scores.fresh, decimals));
}

/* A table that was built directly has no baselines, so hits and misses take their lines. */
static void
show_parts (NphStatCard *card, int decimals, double hits, double misses)
{
  nph_stat_card_set_line (card, LINE_UNTUNED, _ ("Hits"), NULL, NPH_REAL_TEXT (hits, decimals));
  nph_stat_card_set_line (card, LINE_RANDOM, _ ("Misses"), NULL, NPH_REAL_TEXT (misses, decimals));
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
show_scores (NphDetails *self, const Subject *subject)
{
  NphScore score = nph_score_none (), untuned = score, random = score, climb = score, fresh = score;
  int decimals;

  if (subject->stats != NULL)
    {
      score = subject->stats->score;
      fresh = subject->stats->fresh;
      untuned = subject->snapshot->untuned;
      if (subject->generation == 0)
        {
          random = subject->snapshot->baseline;
          climb = subject->snapshot->climb.score;
        }
      else
        {
          /* Of the baselines at an earlier generation, only the cost is kept. */
          const NphGeneration *row =
              nph_history_get (subject->snapshot->history, subject->generation - 1);

          random.cost = row->baseline;
          climb.cost = row->climb;
        }
    }
  decimals = choose_decimals (fmax (untuned.avg, fresh.avg));
  show_score (self->worst, subject, 0,
              (Scores){ score.worst, untuned.worst, random.worst, climb.worst, fresh.worst });
  show_score (self->average, subject, decimals,
              (Scores){ score.avg, untuned.avg, random.avg, climb.avg, fresh.avg });
  show_score (self->cost, subject, choose_decimals (fmax (untuned.cost, fresh.cost)),
              (Scores){ score.cost, untuned.cost, random.cost, climb.cost, fresh.cost });
  if (subject->built)
    {
      show_parts (self->worst, 0, score.hit_worst, score.miss_worst);
      show_parts (self->average, decimals, score.hit_avg, score.miss_avg);
      nph_stat_card_set_line (self->cost, LINE_RANDOM, _ ("Lowest possible"), NULL,
                              NPH_REAL_TEXT (1, 3));
    }
}

static void
show_search (NphDetails *self, const Subject *subject)
{
  const NphSnapshot *snapshot = subject->snapshot;
  gboolean searched = snapshot != NULL && snapshot->n_generations > 0;
  guint32 generation = subject->generation;
  guint64 evaluations = 0;

  if (generation > 0)
    evaluations = nph_history_get (snapshot->history, generation - 1)->evaluations;
  else if (searched)
    {
      generation = snapshot->best_generation;
      evaluations = snapshot->evaluations;
    }
  nph_stat_card_set_line (self->search, LINE_GENERATION, _ ("Generation"),
                          _ ("The generation that this table comes from"),
                          searched ? NPH_COUNT_TEXT (generation) : NO_VALUE);
  nph_stat_card_set_value (self->search, searched ? NPH_COUNT_TEXT (evaluations) : NO_VALUE);
  nph_stat_card_set_line (
      self->search, LINE_SECONDS, _ ("Seconds"), _ ("Time spent searching, without pauses"),
      NPH_REAL_TEXT (searched && subject->generation == 0 ? snapshot->seconds : NAN, 2));
}

static void
show_building (NphDetails *self, double seconds)
{
  nph_stat_card_set_line (self->search, LINE_GENERATION, _ ("Search"), NULL, _ ("None"));
  nph_stat_card_set_value (self->search, NO_VALUE);
  /* Rounded up, so that it is never 0; a table that was opened has no time. */
  nph_stat_card_set_line (self->search, LINE_SECONDS, _ ("Seconds"),
                          _ ("Time spent building, without hashing the keys"),
                          seconds > 0 ? NPH_REAL_TEXT (ceil (seconds * 1000) / 1000, 3) : NULL);
}

static void
show_memory (NphDetails *self, const Subject *subject)
{
  gboolean known = subject->stats != NULL;
  guint32 n_slots = known ? subject->snapshot->problem->n_slots : 1;
  guint32 n_keys = known ? nph_key_set_get_size (subject->snapshot->problem->keys) : 1;
  /* Translators: a percentage. */
  g_autofree char *fill =
      g_strdup_printf (_ ("%s%%"), NPH_REAL_TEXT (100 * ((double) n_keys / n_slots), 1));

  nph_stat_card_set_value (self->memory, known ? NPH_COUNT_TEXT (n_slots) : NO_VALUE);
  nph_stat_card_set_line (self->memory, LINE_KEYS, _ ("Keys"), NULL,
                          known ? NPH_COUNT_TEXT (n_keys) : NO_VALUE);
  nph_stat_card_set_line (self->memory, LINE_EMPTY, _ ("Empty"), NULL,
                          known ? NPH_COUNT_TEXT (n_slots - n_keys) : NO_VALUE);
  nph_stat_card_set_line (self->memory, LINE_FILL, _ ("Full"), NULL, known ? fill : NO_VALUE);
  nph_stat_card_set_line (self->memory, LINE_GENES, _ ("Gene bits a key"),
                          _ ("The genes take a byte each, on top of the slots and any pass bits"),
                          subject->n_genes > 0 ? NPH_REAL_TEXT (8.0 * subject->n_genes / n_keys, 2)
                                               : NULL);
}

/* Which lines a card has, and their names, depend on the kind of table, so this is no binding. */
static void
update (NphDetails *self)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);
  Subject subject = { .stats = nph_inspector_get_stats (inspector) };

  if (subject.stats != NULL)
    {
      subject.snapshot = nph_document_get_snapshot (nph_document_bin_get_document (self));
      subject.generation = nph_inspector_get_shown_generation (inspector);
      subject.n_genes = nph_genome_count_genes (subject.stats->table->genome);
      subject.built = nph_snapshot_was_built_directly (subject.snapshot);
    }
  if (subject.built)
    show_building (self, subject.snapshot->seconds);
  else
    show_search (self, &subject);
  show_scores (self, &subject);
  show_memory (self, &subject);
}

static void
on_document_set (NphDetails *self)
{
  NphDocument *document = nph_document_bin_get_document (self);
  NphInspector *inspector = nph_document_get_inspector (document);

  g_signal_connect_object (document, "notify::snapshot", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::stats", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::shown-generation", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  update (self);
}

static void
nph_details_class_init (NphDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_STAT_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-details.ui");
  gtk_widget_class_bind_template_child (widget_class, NphDetails, search);
  gtk_widget_class_bind_template_child (widget_class, NphDetails, worst);
  gtk_widget_class_bind_template_child (widget_class, NphDetails, average);
  gtk_widget_class_bind_template_child (widget_class, NphDetails, cost);
  gtk_widget_class_bind_template_child (widget_class, NphDetails, memory);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
}

static void
nph_details_init (NphDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_stat_card_set_title (self->search, _ ("Evaluations"),
                           _ ("How many times a cost was computed"));
  nph_stat_card_set_title (self->worst, _ ("Worst Probes"),
                           _ ("The most slots that the lookup of one query examines"));
  nph_stat_card_set_title (self->average, _ ("Average Probes"),
                           _ ("The slots that the lookup of a query examines, on average"));
  nph_stat_card_set_title (self->cost, _ ("Cost"),
                           _ ("λ × average + (1 − λ) × worst. Lower is better."));
  nph_stat_card_set_title (self->memory, _ ("Slots"), _ ("The table’s size, N, which is a prime"));
}
