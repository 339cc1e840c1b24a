#include "formats/runs/nph-run.h"

#include "formats/nph-save.h"

#include <math.h>

NphWorkload *
nph_workload_new (NphKeyFile *keys,
                  GBytes *keys_content,
                  NphKeyFile *queries,
                  GBytes *queries_content)
{
  NphWorkload *self;

  g_return_val_if_fail (keys != NULL, NULL);

  self = g_new0 (NphWorkload, 1);
  self->keys = nph_key_file_ref (keys);
  self->queries = queries != NULL ? nph_key_file_ref (queries) : NULL;
  self->keys_content = keys_content != NULL ? g_bytes_ref (keys_content) : NULL;
  self->queries_content = queries_content != NULL ? g_bytes_ref (queries_content) : NULL;
  return self;
}

NphWorkload *
nph_workload_ref (NphWorkload *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_workload_unref (NphWorkload *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_key_file_unref (self->keys);
  g_clear_pointer (&self->queries, nph_key_file_unref);
  g_clear_pointer (&self->keys_content, g_bytes_unref);
  g_clear_pointer (&self->queries_content, g_bytes_unref);
  g_free (self);
}

gboolean
nph_workload_equal (const NphWorkload *one, const NphWorkload *other)
{
  if (one == NULL || other == NULL)
    return one == other;
  return one->keys == other->keys && one->queries == other->queries;
}

const NphKeySet *
nph_workload_get_queries (const NphWorkload *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->queries != NULL ? self->queries->keys : NULL;
}

gboolean
nph_workload_check_output (const NphWorkload *self, const char *path, GError **error)
{
  g_return_val_if_fail (path != NULL, FALSE);

  return self == NULL ||
         (nph_save_check_not_input (path, self->keys->path, error) &&
          (self->queries == NULL || nph_save_check_not_input (path, self->queries->path, error)));
}

NphRun *
nph_run_new (guint32 number, NphWorkload *workload, NphSnapshot *snapshot)
{
  NphRun *self;

  g_return_val_if_fail (workload != NULL && snapshot != NULL, NULL);

  self = g_new0 (NphRun, 1);
  self->number = number;
  self->workload = nph_workload_ref (workload);
  self->snapshot = nph_snapshot_ref (snapshot);
  return self;
}

NphRun *
nph_run_new_summary (guint32 number, NphWorkload *workload, const NphSnapshot *snapshot)
{
  g_return_val_if_fail (workload != NULL && snapshot != NULL, NULL);

  g_autoptr (NphSnapshot) summary = nph_snapshot_summarise (snapshot);

  return nph_run_new (number, workload, summary);
}

NphRun *
nph_run_ref (NphRun *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_run_unref (NphRun *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_workload_unref (self->workload);
  nph_snapshot_unref (self->snapshot);
  g_free (self);
}

gboolean
nph_recorded_table_allows_genes (const NphRecordedTable *self, guint32 n_keys, gsize n_genes)
{
  guint32 asked = nph_settings_resolve (&self->settings, n_keys).genes;

  /* A perfect table may have needed a few more. */
  return n_genes >= asked &&
         n_genes <= (nph_settings_build_directly (&self->settings) ? NPH_MAX_GENES : asked);
}

gboolean
nph_recorded_number_matches (double recorded, double measured)
{
  return isnan (measured) ? isnan (recorded)
                          : fabs (measured - recorded) <= NPH_RECORD_TOLERANCE * fabs (measured);
}

gboolean
nph_recorded_table_matches (const NphRecordedTable *self, const NphSnapshot *snapshot)
{
#define MATCHES(field) nph_recorded_number_matches (self->score.field, snapshot->best->score.field)
  return self->n_slots == snapshot->problem->n_slots && MATCHES (cost) && MATCHES (avg) &&
         MATCHES (worst) &&
         (self->totals_only ||
          (MATCHES (hit_avg) && MATCHES (hit_worst) && MATCHES (miss_avg) && MATCHES (miss_worst)));
#undef MATCHES
}
