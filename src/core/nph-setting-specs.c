/* The one description of every setting. */
#include "core/nph-settings.h"

#include "core/genes/nph-genome.h"
#include "core/table/nph-size.h"

#include <glib/gi18n-lib.h>

#define HASH_CHOICE(constant, name, ...) { #name, __VA_ARGS__ },
static const NphChoice hashes[] = { NPH_HASHES (HASH_CHOICE) };

#define PLACEMENT_CHOICE(constant, function, ...) { __VA_ARGS__ },
static const NphChoice placements[] = { NPH_PLACEMENTS (PLACEMENT_CHOICE) };

static const NphChoice early_stops[] = {
  { "auto", N_ ("Auto"), N_ ("On with genes, or any placement but file order") },
  { "on", N_ ("On"), N_ ("A lookup ends at a slot that no key went past") },
  { "off", N_ ("Off"), N_ ("A lookup ends only at its key or an empty slot") },
};

static const NphChoice methods[] = {
  { "genetic", N_ ("Genetic"), N_ ("Breeds each generation from the last") },
  { "random", N_ ("Random"), N_ ("Draws each generation afresh") },
  { "climb", N_ ("Hill climbing"), N_ ("Mutates the best so far, and keeps it unless worse") },
};

static const NphChoice selections[] = {
  { "roulette", N_ ("Roulette"), N_ ("A parent’s chance goes with 1 / cost") },
  { "tournament", N_ ("Tournament"), N_ ("The best of three becomes a parent") },
  { "auto", N_ ("Auto"), N_ ("Tournament with genes, and else roulette") },
};

static const NphChoice crossovers[] = {
  { "half", N_ ("Halves"), N_ ("Two parents swap their halves") },
  { "uniform", N_ ("Uniform"), N_ ("Each gene, or bit of k, comes from either parent") },
  { "none", N_ ("None"), N_ ("A child has one parent") },
  { "auto", N_ ("Auto"), N_ ("Uniform with genes, and else halves") },
};

static const NphChoice perfections[] = {
  { "auto", N_ ("Auto"), N_ ("Off") },
  { "on", N_ ("On"),
    N_ ("Build genes that put every key in its first slot, with a fill of 0.97 unless --fill is "
        "given") },
  { "off", N_ ("Off"), N_ ("Do not build a perfect table directly") },
};

static const NphChoice repairs[] = {
  { "auto", N_ ("Auto"), N_ ("On, so genes whose keys clash are refitted") },
  { "on", N_ ("On"), N_ ("Mutation refits genes whose keys clash") },
  { "off", N_ ("Off"), N_ ("Mutation draws any gene anew") },
};

static gboolean
searches (const NphSettings *settings)
{
  return !nph_settings_build_directly (settings);
}

static gboolean
breeds (const NphSettings *settings)
{
  return searches (settings) && settings->method == NPH_METHOD_GENETIC;
}

/* Random search with genes is compared with hill climbing, which mutates. */
static gboolean
mutates (const NphSettings *settings)
{
  return searches (settings) && (settings->method != NPH_METHOD_RANDOM || settings->genes != 0);
}

static gboolean
mutates_genes (const NphSettings *settings)
{
  return searches (settings) && settings->genes != 0;
}

#define REAL(field, low, high, start, notch)                                                       \
  .kind = NPH_SETTING_REAL, .offset = G_STRUCT_OFFSET (NphSettings, field), .minimum = (low),      \
  .maximum = (high), .initial = (start), .step = (notch)
#define WHOLE(field, low, high, start)                                                             \
  .kind = NPH_SETTING_WHOLE, .offset = G_STRUCT_OFFSET (NphSettings, field), .minimum = (low),     \
  .maximum = (high), .initial = (start), .step = 1
#define CHOICE(field, list)                                                                        \
  .kind = NPH_SETTING_CHOICE, .offset = G_STRUCT_OFFSET (NphSettings, field),                      \
  .maximum = (guint) G_N_ELEMENTS (list) - 1, .step = 1, .choices = (list)

const NphSettingSpec nph_setting_specs[] = {
  {
      "fill",
      NPH_GROUP_TABLE,
      REAL (fill, 0.01, 0.99, 0.5, 0.01),
      .label = N_ ("Fill"),
      .symbol = "α",
      .help = N_ ("The load factor: the share of slots that hold a key"),
  },
  {
      "max-slots",
      NPH_GROUP_TABLE,
      WHOLE (max_slots, 0, NPH_MAX_SLOTS, 0),
      .label = N_ ("Slot budget"),
      .help = N_ ("The most slots to use, in place of the fill"),
      .zero_label = N_ ("None"),
  },
  {
      "genes",
      NPH_GROUP_TABLE,
      WHOLE (genes, 0, NPH_MAX_GENES, 0),
      .label = N_ ("Genes"),
      .symbol = "G",
      .help = N_ ("Bytes that each move a few keys; auto gives one to every three"),
      .zero_label = N_ ("None"),
      .has_auto = TRUE,
      .is_new = TRUE,
  },
  {
      "perfect",
      NPH_GROUP_TABLE,
      CHOICE (perfect, perfections),
      .label = N_ ("Perfect"),
      .help = N_ ("Build genes that put every key in its first slot"),
      .is_switch = TRUE,
      .is_new = TRUE,
  },
  {
      "hash",
      NPH_GROUP_TABLE,
      CHOICE (hash, hashes),
      .label = N_ ("Hash"),
      .symbol = "h₁, h₂",
      .help = N_ ("Gives a key its start and its step"),
  },
  {
      "placement",
      NPH_GROUP_TABLE,
      CHOICE (placement, placements),
      .label = N_ ("Placement"),
      .help = N_ ("Decides which key gets a slot"),
      .applies = searches,
  },
  {
      "max-probes",
      NPH_GROUP_TABLE,
      WHOLE (max_probes, 0, 1000000, 0),
      .label = N_ ("Probe limit"),
      .symbol = "d",
      .help = N_ ("The most probes that a key may need"),
      .applies = searches,
      .zero_label = N_ ("None"),
  },
  {
      "early-stop",
      NPH_GROUP_TABLE,
      CHOICE (early_stop, early_stops),
      .label = N_ ("Early stop"),
      .help = N_ ("End a lookup at a slot that no key went past"),
      .is_switch = TRUE,
  },
  {
      "lambda",
      NPH_GROUP_COST,
      REAL (lambda, 0, 1, 0.5, 0.05),
      .label = N_ ("Balance"),
      .symbol = "λ",
      .help = N_ ("0 tunes the worst case, 1 the average"),
  },
  {
      "misses",
      NPH_GROUP_COST,
      REAL (misses, 0, 100, 1, 0.5),
      .label = N_ ("Misses"),
      .help = N_ ("Absent keys looked up per key"),
  },
  {
      "method",
      NPH_GROUP_SEARCH,
      CHOICE (method, methods),
      .label = N_ ("Method"),
      .help = N_ ("How new genomes are found"),
      .applies = searches,
  },
  {
      "population",
      NPH_GROUP_SEARCH,
      WHOLE (population, 2, 100000, 64),
      .label = N_ ("Population"),
      .symbol = "PSIZE",
      .help = N_ ("Members of a generation"),
      .applies = searches,
  },
  {
      "elite",
      NPH_GROUP_SEARCH,
      WHOLE (elite, 0, 99999, 4),
      .label = N_ ("Elite"),
      .symbol = "ELITE_SIZE",
      .help = N_ ("The best, which go on unchanged"),
      .applies = searches,
  },
  {
      "generations",
      NPH_GROUP_SEARCH,
      WHOLE (generations, 1, NPH_MAX_GENERATIONS, 200),
      .label = N_ ("Generations"),
      .symbol = "θ₁",
      .help = N_ ("Stop after this many"),
      .applies = searches,
  },
  {
      "patience",
      NPH_GROUP_SEARCH,
      WHOLE (patience, 1, NPH_MAX_GENERATIONS, 50),
      .label = N_ ("Patience"),
      .symbol = "θ₂",
      .help = N_ ("Stop after this many with no new best"),
      .applies = searches,
  },
  {
      "mutation",
      NPH_GROUP_SEARCH,
      REAL (mutation, 0, 1, NPH_AUTO, 0.01),
      .label = N_ ("Mutation"),
      .help = N_ ("The chance that a bit of k flips or a gene changes; auto is 0.07, or 1/G "
                  "without repair"),
      .has_auto = TRUE,
      .applies = mutates,
  },
  {
      "repair",
      NPH_GROUP_SEARCH,
      CHOICE (repair, repairs),
      .label = N_ ("Repair"),
      .help = N_ ("How genes mutate"),
      .is_switch = TRUE,
      .is_new = TRUE,
      .applies = mutates_genes,
  },
  {
      "selection",
      NPH_GROUP_SEARCH,
      CHOICE (selection, selections),
      .initial = NPH_SELECTION_AUTO,
      .label = N_ ("Selection"),
      .help = N_ ("How parents are chosen"),
      .applies = breeds,
  },
  {
      "crossover",
      NPH_GROUP_SEARCH,
      CHOICE (crossover, crossovers),
      .initial = NPH_CROSSOVER_AUTO,
      .label = N_ ("Crossover"),
      .help = N_ ("How two parents make a child"),
      .is_new = TRUE,
      .applies = breeds,
  },
  {
      "seed",
      NPH_GROUP_SEARCH,
      WHOLE (seed, 0, G_MAXUINT32, 1),
      .label = N_ ("Seed"),
      .help = N_ ("The same seed gives the same run"),
  },
  {
      "time",
      NPH_GROUP_SEARCH,
      REAL (time, 0, 1000000, 0, 1),
      .label = N_ ("Time limit"),
      .help = N_ ("Stop after this many seconds"),
      .applies = searches,
      .zero_label = N_ ("No limit"),
  },
  {
      "threads",
      NPH_GROUP_SEARCH,
      WHOLE (threads, 0, 256, 0),
      .label = N_ ("Threads"),
      .help = N_ ("Changes the speed, never the result"),
      .zero_label = N_ ("All cores"),
      .same_result = TRUE,
  },
};

const guint nph_n_setting_specs = G_N_ELEMENTS (nph_setting_specs);

const char *
nph_setting_group_label (NphSettingGroup group)
{
  static const char *const labels[NPH_N_GROUPS] = { N_ ("Table"), N_ ("Cost"), N_ ("Search") };

  return _ (labels[group]);
}
