#include "core/genes/nph-displace.h"

#include "core/nph-memory.h"
#include "core/nph-random.h"

#define NO_GROUP G_MAXUINT32
/* Groups that have just pushed their way in are not pushed out, or two could evict each other
 * without end. */
#define N_RECENT 8
/* One k gets this many looks at a slot: some ten times what the defaults need. */
#define EFFORT_PER_KEY 400
#define MIN_EFFORT 200000
#define GROUPS_PER_REPORT 16384
#define FETCH_AHEAD 8

typedef struct
{
  const NphGroups *groups;
  guint32 k;
  guint8 *values;
  guint32 *taken;  /* a bit a slot, since most looks need no more and this stays in the cache */
  guint32 *owners; /* the group in each slot that is taken */
  GArray *homeless;
  guint32 recent[N_RECENT];
  guint n_pushes;
  NphRandom random;
  guint64 effort;
} Layout;

static gboolean
is_taken (const Layout *self, guint32 slot)
{
  return self->taken[slot / 32] >> slot % 32 & 1;
}

static void
flip (Layout *self, guint32 slot)
{
  self->taken[slot / 32] ^= 1u << slot % 32;
}

static void
release (Layout *self, guint32 first, guint32 end, guint32 group_k)
{
  for (guint32 entry = first; entry < end; entry++)
    flip (self, nph_groups_slot (self->groups, entry, group_k));
}

/* Takes the slots that @value gives @group, if all are free and no two are the same. */
static gboolean
take (Layout *self, guint32 group, guint8 value)
{
  guint32 first = self->groups->starts[group], end = self->groups->starts[group + 1];
  guint32 group_k = nph_gene_apply (self->k, value);

  for (guint32 entry = first; entry < end; entry++)
    {
      guint32 slot = nph_groups_slot (self->groups, entry, group_k);

      if (is_taken (self, slot))
        {
          release (self, first, entry, group_k);
          return FALSE;
        }
      flip (self, slot);
      self->owners[slot] = group;
    }
  self->values[group] = value;
  return TRUE;
}

static gboolean
take_first_fit (Layout *self, guint32 group)
{
  guint32 first = self->groups->starts[group], end = self->groups->starts[group + 1];

  for (guint value = 0; value < NPH_GENE_VALUES; value++)
    {
      guint32 group_k = nph_gene_apply (self->k, value);
      gboolean blocked = FALSE;

      /* Most values fail, and one branch for them all is easier to predict than one a key. */
      for (guint32 entry = first; entry < end; entry++)
        blocked |= is_taken (self, nph_groups_slot (self->groups, entry, group_k));
      self->effort += end - first;
      if (!blocked && take (self, group, (guint8) value))
        return TRUE;
    }
  return FALSE;
}

static gboolean
parts_keys (const Layout *self, guint32 group, guint32 group_k)
{
  const NphGroups *groups = self->groups;

  for (guint32 entry = groups->starts[group]; entry < groups->starts[group + 1]; entry++)
    for (guint32 earlier = groups->starts[group]; earlier < entry; earlier++)
      if (nph_groups_slot (groups, entry, group_k) == nph_groups_slot (groups, earlier, group_k))
        return FALSE;
  return TRUE;
}

/* The squared sizes of the groups in the way, or at least @limit. */
static guint64
weigh_obstacles (Layout *self, guint32 group, guint32 group_k, guint64 limit)
{
  const NphGroups *groups = self->groups;
  guint64 weight = 0;

  for (guint32 entry = groups->starts[group]; entry < groups->starts[group + 1] && weight < limit;
       entry++)
    {
      guint32 slot = nph_groups_slot (groups, entry, group_k);
      guint64 size;

      self->effort++;
      if (!is_taken (self, slot))
        continue;
      size = nph_groups_size_of (groups, self->owners[slot]);
      weight += size * size;
      for (guint i = 0; i < N_RECENT; i++)
        if (self->recent[i] == self->owners[slot])
          weight += G_MAXUINT32;
    }
  return weight;
}

/* FALSE if no value separates the group's own keys. */
static gboolean
push_in (Layout *self, guint32 group)
{
  const NphGroups *groups = self->groups;
  guint start = nph_random_below (&self->random, NPH_GENE_VALUES);
  guint64 least = G_MAXUINT64;
  guint8 best = 0;

  for (guint tried = 0; tried < NPH_GENE_VALUES && least > 1; tried++)
    {
      guint8 value = (guint8) (start + tried);
      guint64 weight = weigh_obstacles (self, group, nph_gene_apply (self->k, value), least);

      if (weight < least && parts_keys (self, group, nph_gene_apply (self->k, value)))
        {
          least = weight;
          best = value;
        }
    }
  if (least == G_MAXUINT64)
    return FALSE;

  for (guint32 entry = groups->starts[group]; entry < groups->starts[group + 1]; entry++)
    {
      guint32 slot = nph_groups_slot (groups, entry, nph_gene_apply (self->k, best));
      guint32 other;

      if (!is_taken (self, slot))
        continue;
      other = self->owners[slot];
      release (self, groups->starts[other], groups->starts[other + 1],
               nph_gene_apply (self->k, self->values[other]));
      g_array_append_val (self->homeless, other);
    }
  self->recent[self->n_pushes++ % N_RECENT] = group;
  return take (self, group, best);
}

static guint32
pop_largest (Layout *self)
{
  const guint32 *homeless = (const guint32 *) (gpointer) self->homeless->data;
  guint largest = 0;
  guint32 group;

  for (guint i = 1; i < self->homeless->len; i++)
    if (nph_groups_size_of (self->groups, homeless[i]) >
        nph_groups_size_of (self->groups, homeless[largest]))
      largest = i;
  self->effort += self->homeless->len;
  group = homeless[largest];
  g_array_remove_index_fast (self->homeless, largest);
  return group;
}

/* Finds room for @group, and then for all that it pushes out. */
static NphDisplaceEnd
place (Layout *self, guint32 group, guint64 max_effort, NphCancel *cancel)
{
  for (;; group = pop_largest (self))
    {
      if (!take_first_fit (self, group) && !push_in (self, group))
        return NPH_DISPLACE_INSEPARABLE;
      if (self->effort > max_effort || nph_cancel_is_requested (cancel))
        return NPH_DISPLACE_STUCK;
      if (self->homeless->len == 0)
        return NPH_DISPLACE_PERFECT;
    }
}

/* Returns (transfer full) the groups, the largest first. */
static guint32 *
sort_by_size (const NphGroups *groups)
{
  g_autofree guint32 *next = g_new0 (guint32, (gsize) groups->largest + 2);
  guint32 *order = nph_large_new (guint32, groups->count);

  for (guint32 group = 0; group < groups->count; group++)
    next[groups->largest - nph_groups_size_of (groups, group) + 1]++;
  for (guint32 i = 1; i <= groups->largest; i++)
    next[i] += next[i - 1];
  for (guint32 group = 0; group < groups->count; group++)
    order[next[groups->largest - nph_groups_size_of (groups, group)]++] = group;
  return order;
}

NphDisplaceEnd
nph_displace (const NphGroups *groups,
              guint32 k,
              NphGenes *genes,
              guint64 *effort,
              const NphProgress *progress,
              NphCancel *cancel)
{
  g_autofree guint32 *order = sort_by_size (groups);
  g_autofree guint32 *taken = nph_large_new0 (guint32, groups->n_slots / 32 + 1);
  g_autofree guint32 *owners = nph_large_new (guint32, groups->n_slots);
  g_autoptr (GArray) homeless = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 n_keys = groups->starts[groups->count];
  guint64 max_effort = MIN_EFFORT + (guint64) EFFORT_PER_KEY * n_keys;
  Layout layout = { groups, k, genes->values, taken, owners, homeless, .random = { k } };
  NphDisplaceEnd end = NPH_DISPLACE_PERFECT;

  g_return_val_if_fail (genes->count == groups->count, NPH_DISPLACE_STUCK);

  for (guint i = 0; i < N_RECENT; i++)
    layout.recent[i] = NO_GROUP;
  for (guint32 i = 0; i < groups->count && end == NPH_DISPLACE_PERFECT; i++)
    {
      if (i % GROUPS_PER_REPORT == 0)
        nph_progress_report (progress, (double) i / groups->count, NULL);
      if (i + 2 * FETCH_AHEAD < groups->count)
        {
          __builtin_prefetch (&groups->starts[order[i + 2 * FETCH_AHEAD]]);
          __builtin_prefetch (&groups->h1[groups->starts[order[i + FETCH_AHEAD]]]);
        }
      end = place (&layout, order[i], max_effort, cancel);
    }
  *effort += layout.effort + n_keys + groups->count;
  return end;
}
