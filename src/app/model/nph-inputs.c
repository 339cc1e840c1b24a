#include "app/model/nph-inputs.h"

#include "app/model/nph-job.h"
#include "app/model/nph-signal.h"

/* Where keys come from, and what was read there. With no name, there is no such input. */
typedef struct
{
  char *name;
  char *path;
  GBytes *content; /* in place of a path */
  NphKeyFile *file;
} Input;

typedef struct
{
  NphKeyType type;
  Input keys;
  Input queries;
} InputPair;

struct _NphInputs
{
  GObject parent_instance;
  InputPair *current;
  NphJob *job;
  char *reading;
  NphKeyType reading_type;
};

G_DEFINE_FINAL_TYPE (NphInputs, nph_inputs, G_TYPE_OBJECT)

enum
{
  CHANGED,
  READING_CHANGED,
  FAILED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static Input
input_for_path (const char *path)
{
  return (Input){ .name = g_filename_display_basename (path), .path = g_strdup (path) };
}

static Input
input_copy_source (const Input *input)
{
  return (Input){ .name = g_strdup (input->name),
                  .path = g_strdup (input->path),
                  .content = input->content != NULL ? g_bytes_ref (input->content) : NULL };
}

static void
input_clear (Input *input)
{
  g_clear_pointer (&input->name, g_free);
  g_clear_pointer (&input->path, g_free);
  g_clear_pointer (&input->content, g_bytes_unref);
  g_clear_pointer (&input->file, nph_key_file_unref);
}

static gboolean
input_read (Input *input, NphReadOptions options, NphCancel *cancel, GError **error)
{
  if (input->name == NULL || input->file != NULL)
    return TRUE;
  if (input->path != NULL)
    input->file = nph_key_file_read (input->path, &options, cancel, error);
  else
    input->file = nph_key_file_parse (input->name, NULL, input->content, &options, cancel, error);
  return input->file != NULL;
}

static void
input_pair_free (gpointer data)
{
  InputPair *pair = data;

  input_clear (&pair->keys);
  input_clear (&pair->queries);
  g_free (pair);
}

static gboolean
read_pair (gpointer data, NphCancel *cancel, GError **error)
{
  InputPair *pair = data;

  if (!input_read (&pair->keys, (NphReadOptions){ .key_type = pair->type }, cancel, error))
    return FALSE;
  return pair->queries.name == NULL ||
         input_read (&pair->queries,
                     nph_key_file_query_options (pair->keys.file, pair->queries.name), cancel,
                     error);
}

static void
on_read (gpointer owner, gpointer data, const GError *error)
{
  NphInputs *self = owner;
  InputPair *read = data;

  g_clear_pointer (&self->reading, g_free);
  if (error == NULL)
    {
      /* The job frees the old pair. */
      InputPair old = *self->current;

      *self->current = *read;
      *read = old;
      g_signal_emit (self, signals[CHANGED], 0);
    }
  g_signal_emit (self, signals[READING_CHANGED], 0);
  if (error != NULL)
    g_signal_emit (self, signals[FAILED], 0, error->message);
}

static void
start_reading (NphInputs *self, InputPair pair)
{
  static const NphJobKind kind = { read_pair, on_read, input_pair_free };
  gboolean only_queries = pair.keys.file != NULL && pair.queries.name != NULL;

  g_free (self->reading);
  self->reading = g_strdup (only_queries ? pair.queries.name : pair.keys.name);
  self->reading_type = pair.type;
  nph_job_start (&self->job, &kind, self, g_memdup2 (&pair, sizeof pair));
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

void
nph_inputs_open_file (NphInputs *self, const char *path)
{
  start_reading (self, (InputPair){ .type = self->current->type, .keys = input_for_path (path) });
}

void
nph_inputs_open_bytes (NphInputs *self, const char *name, GBytes *content, NphKeyType type)
{
  Input keys = { .name = g_strdup (name), .content = g_bytes_ref (content) };

  start_reading (self, (InputPair){ .type = type, .keys = keys });
}

void
nph_inputs_open_queries (NphInputs *self, const char *path)
{
  InputPair pair = { .type = self->current->type };

  g_return_if_fail (self->current->keys.file != NULL);

  pair.keys = input_copy_source (&self->current->keys);
  pair.keys.file = nph_key_file_ref (self->current->keys.file);
  if (path != NULL)
    pair.queries = input_for_path (path);
  start_reading (self, pair);
}

void
nph_inputs_set_key_type (NphInputs *self, NphKeyType type)
{
  g_return_if_fail (self->current->keys.file != NULL);

  if (type == self->current->type)
    nph_inputs_cancel (self);
  else
    start_reading (self, (InputPair){ type, input_copy_source (&self->current->keys),
                                      input_copy_source (&self->current->queries) });
}

void
nph_inputs_cancel (NphInputs *self)
{
  if (self->job == NULL)
    return;
  nph_job_cancel (&self->job);
  g_clear_pointer (&self->reading, g_free);
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

NphKeyFile *
nph_inputs_get_keys (NphInputs *self)
{
  return self->current->keys.file;
}

NphKeyFile *
nph_inputs_get_queries (NphInputs *self)
{
  return self->current->queries.file;
}

const char *
nph_inputs_get_reading (NphInputs *self)
{
  return self->reading;
}

NphKeyType
nph_inputs_get_key_type (NphInputs *self)
{
  return self->job != NULL ? self->reading_type : self->current->type;
}

static void
nph_inputs_finalize (GObject *object)
{
  NphInputs *self = NPH_INPUTS (object);

  nph_job_cancel (&self->job);
  g_free (self->reading);
  input_pair_free (self->current);
  G_OBJECT_CLASS (nph_inputs_parent_class)->finalize (object);
}

static void
nph_inputs_class_init (NphInputsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_inputs_finalize;
  signals[CHANGED] = nph_signal_new (klass, "changed");
  signals[READING_CHANGED] = nph_signal_new (klass, "reading-changed");
  signals[FAILED] = nph_signal_new_with_text (klass, "failed");
}

static void
nph_inputs_init (NphInputs *self)
{
  self->current = g_new0 (InputPair, 1);
}

NphInputs *
nph_inputs_new (void)
{
  return g_object_new (NPH_TYPE_INPUTS, NULL);
}
