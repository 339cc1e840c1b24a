/* The settings of a run, described once for the command line, the sidebar and the JSON. */
#pragma once

#include "core/keys/nph-hash.h"

/* Each placement's constant, its function nph_place_…(), and its name, label and help as a choice.
 * Table files store its position, so a new one goes last. */
#define NPH_PLACEMENTS(ROW)                                                                        \
  ROW (ORDER, order, "order", N_ ("File order"),                                                   \
       N_ ("Each key takes the first empty slot that it probes"))                                  \
  ROW (BRENT, brent, "brent", "Brent", N_ ("A new key may push one other key along"))              \
  ROW (ROBIN_HOOD, robin_hood, "robin-hood", "Robin Hood",                                         \
       N_ ("The key that has probed more keeps the slot"))                                         \
  ROW (OPTIMAL, optimal, "optimal", N_ ("Optimal"),                                                \
       N_ ("The lowest worst case, then the fewest probes"))

#define NPH_PLACEMENT_CONSTANT(constant, ...) NPH_PLACEMENT_##constant,
typedef enum
{
  NPH_PLACEMENTS (NPH_PLACEMENT_CONSTANT) NPH_N_PLACEMENTS
} NphPlacement;
typedef enum
{
  NPH_METHOD_GENETIC,
  NPH_METHOD_RANDOM,
  NPH_METHOD_CLIMB
} NphMethod;
typedef enum
{
  NPH_SELECTION_ROULETTE,
  NPH_SELECTION_TOURNAMENT,
  NPH_SELECTION_AUTO
} NphSelection;
typedef enum
{
  NPH_CROSSOVER_HALF,
  NPH_CROSSOVER_UNIFORM,
  NPH_CROSSOVER_NONE,
  NPH_CROSSOVER_AUTO
} NphCrossover;

typedef enum
{
  NPH_SWITCH_AUTO,
  NPH_SWITCH_ON,
  NPH_SWITCH_OFF
} NphSwitch;

#define NPH_MAX_GENERATIONS 1000000
/* The fill of a perfect table, unless another is asked for. */
#define NPH_PERFECT_FILL 0.97

/* "auto", for a number whose spec has it: as a real, and in the field of a whole number. */
#define NPH_AUTO (-1.0)
#define NPH_AUTO_WHOLE G_MAXUINT32

/* Plain data: copy it by assignment. */
typedef struct
{
  double fill;
  guint32 max_slots; /* 0 to go by the fill */
  guint32 genes;     /* 0 for the paper's bare k, or NPH_AUTO_WHOLE */
  NphSwitch perfect; /* build the genes directly, with no search */
  NphHashKind hash;
  NphPlacement placement;
  guint32 max_probes; /* 0 for no limit */
  NphSwitch early_stop;

  double lambda;
  double misses;

  NphMethod method;
  guint32 population;
  guint32 elite;
  guint32 generations;
  guint32 patience;
  double mutation; /* or NPH_AUTO */
  NphSwitch repair;
  NphSelection selection;
  NphCrossover crossover;
  guint32 seed;
  double time;     /* seconds; 0 for no limit */
  guint32 threads; /* 0 for every core */
} NphSettings;

typedef enum
{
  NPH_GROUP_TABLE,
  NPH_GROUP_COST,
  NPH_GROUP_SEARCH,
  NPH_N_GROUPS
} NphSettingGroup;
typedef enum
{
  NPH_SETTING_REAL,
  NPH_SETTING_WHOLE,
  NPH_SETTING_CHOICE
} NphSettingKind;

/* @label and @help, here and below, are message ids: pass them through _() to show them. */
typedef struct
{
  const char *name;
  const char *label;
  const char *help;
} NphChoice;

typedef struct
{
  const char *name; /* the option, without dashes in front */
  NphSettingGroup group;
  NphSettingKind kind;
  gsize offset;
  double minimum;
  double maximum;
  double initial;
  double step; /* one notch of a slider or a spin button */
  const char *label;
  const char *symbol; /* the paper's, or NULL */
  const char *help;
  const char *zero_label;   /* what 0 stands for, where it is special; or NULL */
  const NphChoice *choices; /* for a choice: 0 to @maximum */
  gboolean is_switch;       /* a choice of NphSwitch: --NAME and --no-NAME on the command line */
  gboolean has_auto;        /* a number that may also be NPH_AUTO */
  gboolean is_new;          /* version 1 of the file formats lacks it */
  gboolean (*applies) (const NphSettings *settings); /* NULL if it always does */
  gboolean same_result;                              /* changing it never changes the result */
} NphSettingSpec;

extern const NphSettingSpec nph_setting_specs[];
extern const guint nph_n_setting_specs;

/* The spec of that name, or NULL. */
const NphSettingSpec *nph_setting_find (const char *name);
/* The group's translated title. */
const char *nph_setting_group_label (NphSettingGroup group);
/* Returns (transfer full) the values that @spec takes, as a translated phrase. */
char *nph_setting_describe_range (const NphSettingSpec *spec);

/* Those of "nph tune"; nph-build.h has those of "nph build". */
NphSettings nph_settings_default (void);
/* A choice's value is its position. */
double nph_settings_get (const NphSettings *self, const NphSettingSpec *spec);
/* @value must be in range. */
void nph_settings_set (NphSettings *self, const NphSettingSpec *spec, double value);
/* Sets a value from text, as the command line has it; refuses it with its range. */
gboolean nph_settings_parse (NphSettings *self,
                             const NphSettingSpec *spec,
                             const char *text,
                             GError **error);
/* Returns (transfer full) the text that nph_settings_parse() reads back exactly. */
char *nph_settings_format (const NphSettings *self, const NphSettingSpec *spec);
/* Checks every range, and that the settings suit each other and keys of @type. */
gboolean nph_settings_validate (const NphSettings *self, NphKeyType type, GError **error);
/* Whether @spec has any effect with these settings. */
gboolean nph_settings_apply (const NphSettings *self, const NphSettingSpec *spec);
/* The settings with a value in place of each "auto" but early stop's. With @n_keys 0, the number of
 * genes may stay "auto", and with it the mutation. */
NphSettings nph_settings_resolve (const NphSettings *self, guint32 n_keys);
guint32 nph_settings_count_auto_genes (const NphSettings *self, guint32 n_keys);
/* Whether version 1 of the file formats cannot describe such a run. */
gboolean nph_settings_are_new (const NphSettings *self);
gboolean nph_settings_build_directly (const NphSettings *self);
gboolean nph_settings_have_genes (const NphSettings *self);
gboolean nph_settings_stops_early (const NphSettings *self);
/* Whether the two give the same run. */
gboolean nph_settings_same_result (const NphSettings *a, const NphSettings *b);
