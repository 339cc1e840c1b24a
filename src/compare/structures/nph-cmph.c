/* CHM, BDZ and CHD, through libcmph, which hashes the keys with a function of its own. */
#include "compare/structures/nph-structure.h"

#include <cmph.h>
#include <glib/gi18n-lib.h>
#include <pthread.h>
#include <time.h>

/* libcmph has few seeds (15 for BDZ; for CHD, one a key), and for a small set all can fail. Then
 * it gets more room, which changes every hash. */
#define MAX_TRIES 16
#define GROWTH 1.1

/* CHD reads out of bounds unless one of its empty bins is the third or later. */
#define CHD_MIN_EMPTY_BINS 3

#define POLL_NANOSECONDS 20000000
#define NANOSECONDS 1000000000

/* libcmph cannot be interrupted, so it works on a thread that a cancelled caller leaves behind. */
typedef struct
{
  NphRefs refs;
  NphCancel abandoned;
  NphKeyStore *keys;
  CMPH_ALGO algorithm;
  double room; /* vertices or bins a key */
  guint32 next_key;
  gpointer packed;
  gsize packed_size;
} Job;

static void
job_unref (gpointer data)
{
  Job *job = data;

  if (!nph_refs_release (&job->refs))
    return;
  nph_key_store_unref (job->keys);
  g_free (job->packed);
  g_free (job);
}

static int
read_key (void *data, char **bytes, cmph_uint32 *length)
{
  Job *job = data;
  NphKey key = nph_key_store_get (job->keys, job->next_key++);

  *bytes = (char *) key.data;
  *length = (cmph_uint32) key.length;
  return (int) key.length;
}

static void
keep_key (void *data, char *bytes, cmph_uint32 length)
{
}

static void
rewind_keys (void *data)
{
  ((Job *) data)->next_key = 0;
}

static void
try_once (Job *job)
{
  cmph_io_adapter_t source = { job, job->keys->size, read_key, keep_key, rewind_keys };
  cmph_config_t *config = cmph_config_new (&source);
  cmph_t *function;

  cmph_config_set_algo (config, job->algorithm);
  cmph_config_set_graphsize (config, job->algorithm == CMPH_CHD ? 1 / job->room : job->room);
  function = cmph_new (config);
  cmph_config_destroy (config);
  if (function == NULL)
    return;
  job->packed_size = cmph_packed_size (function);
  job->packed = g_malloc0 (job->packed_size);
  cmph_pack (function, job->packed);
  cmph_destroy (function);
}

static void *
work (void *data)
{
  /* Its seeds come from rand(), which nothing else here uses. */
  static pthread_mutex_t rand_lock = PTHREAD_MUTEX_INITIALIZER;
  Job *job = data;

  pthread_mutex_lock (&rand_lock);
  srand (1); /* NOLINT(cert-msc32-c): the same keys must give the same function. */
  for (guint i = 0;
       i < MAX_TRIES && job->packed == NULL && !nph_cancel_is_requested (&job->abandoned); i++)
    {
      try_once (job);
      job->room *= GROWTH;
    }
  pthread_mutex_unlock (&rand_lock);
  job_unref (job);
  return NULL;
}

static gboolean
run (Job *job, NphCancel *cancel, GError **error)
{
  pthread_t thread;
  int failure;

  nph_refs_acquire (&job->refs);
  failure = pthread_create (&thread, NULL, work, job);
  if (failure != 0)
    {
      nph_refs_release (&job->refs);
      NPH_FAIL (error, _ ("No thread could be started for it: %s"), g_strerror (failure));
      return FALSE;
    }

  while (!nph_cancel_set_error (cancel, error))
    {
      gint64 until = g_get_real_time () * 1000 + POLL_NANOSECONDS;
      struct timespec deadline = { until / NANOSECONDS, until % NANOSECONDS };

      if (pthread_timedjoin_np (thread, NULL, &deadline) == 0)
        return TRUE;
    }
  nph_cancel_request (&job->abandoned);
  pthread_detach (thread);
  return FALSE;
}

static guint32
locate (const NphStructure *self, NphKey key)
{
  const Job *job = self->data;

  return cmph_search_packed (job->packed, (const char *) key.data, (cmph_uint32) key.length);
}

static NphFound
find (const NphStructure *self, NphKey key)
{
  return nph_structure_confirm (self, locate (self, key), key, 1);
}

static gboolean
build (NphStructure *self, CMPH_ALGO algorithm, double room, GError **error)
{
  Job *job = g_new0 (Job, 1);

  job->keys = nph_key_store_ref (self->keys);
  job->algorithm = algorithm;
  job->room = room;
  self->data = job;
  self->free_data = job_unref;
  self->find = find;

  if (!run (job, self->cancel, error))
    return FALSE;
  if (job->packed == NULL)
    {
      NPH_FAIL (error, "%s", _ ("libcmph found no function for these keys"));
      return FALSE;
    }
  self->index_bytes = job->packed_size;
  return nph_structure_arrange (self, locate, error);
}

gboolean
nph_chm_build (NphStructure *self, GError **error)
{
  return build (self, CMPH_CHM, 2.09, error);
}

gboolean
nph_bdz_build (NphStructure *self, GError **error)
{
  return build (self, CMPH_BDZ, 1.23, error);
}

/* Left alone, libcmph would fill half of the bins; CHD is at its smallest at 0.99. */
gboolean
nph_chd_build (NphStructure *self, GError **error)
{
  double n_keys = self->keys->size;

  return build (self, CMPH_CHD, MAX (1 / 0.99, (n_keys + CHD_MIN_EMPTY_BINS) / n_keys), error);
}
