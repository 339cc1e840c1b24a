#include "app/model/nph-inputs.h"

#include "app/model/nph-signal.h"

typedef struct
{
  NphInputPair pair;
  gboolean of_queries; /* it is the search set that was asked for */
  gboolean unseen;     /* a new source, which may need a preview */
} Request;

typedef struct
{
  const NphJobKind *kind;
  gpointer owner;
  gpointer data;
  char *progress;
} Guest;

struct _NphInputs
{
  GObject parent_instance;
  NphInputPair current;
  NphJob *job;
  Guest *guest; /* the job's, if it is another's */
  char *reading;
  NphKeyType reading_type;
};

G_DEFINE_FINAL_TYPE (NphInputs, nph_inputs, G_TYPE_OBJECT)

enum
{
  CHANGED,
  READING_CHANGED,
  OTHER_KEYS,
  PREVIEW,
  FAILED,
  QUERIES_FAILED,
  MISMATCHED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

NphInputPair
nph_input_pair_copy (const NphInputPair *pair)
{
  return (NphInputPair){ nph_key_source_copy (&pair->keys), nph_key_source_copy (&pair->queries),
                         pair->inherited };
}

gboolean
nph_input_pair_equal (const NphInputPair *one, const NphInputPair *other)
{
  return one->keys.file == other->keys.file && one->queries.file == other->queries.file;
}

void
nph_input_pair_clear (NphInputPair *pair)
{
  nph_key_source_clear (&pair->keys);
  nph_key_source_clear (&pair->queries);
}

static void
request_free (gpointer data)
{
  nph_input_pair_clear (&((Request *) data)->pair);
  g_free (data);
}

/* The search set follows the keys in all but what was chosen for it alone. */
static void
match_queries (NphInputPair *pair)
{
  NphKeySource old = pair->queries;
  const NphReadOptions *own = &old.options;
  NphReadOptions before = pair->inherited;
  NphReadOptions options = nph_key_file_query_options (pair->keys.file, old.name);

  pair->inherited = options;
  /* These three make sense only together. */
  if (own->format != before.format || own->column != before.column || own->header != before.header)
    {
      options.format = own->format;
      options.column = own->column;
      options.header = own->header;
    }
  if (own->encoding != before.encoding)
    options.encoding = own->encoding;
  if (own->comment != before.comment)
    options.comment = own->comment;
  if (own->raw != before.raw)
    options.raw = own->raw;
  pair->queries = nph_key_source_with_options (&old, &options);
  nph_key_source_clear (&old);
}

static gboolean
read_request (gpointer data, NphCancel *cancel, GError **error)
{
  NphInputPair *pair = &((Request *) data)->pair;

  if (!nph_key_source_read (&pair->keys, cancel, error))
    return FALSE;
  if (pair->queries.name == NULL)
    return TRUE;
  match_queries (pair);
  return nph_key_source_read (&pair->queries, cancel, error);
}

gboolean
nph_inputs_are_other (NphInputs *self, const NphInputPair *pair)
{
  GBytes *content = self->current.keys.content;

  return content != NULL && content != pair->keys.content &&
         !g_bytes_equal (content, pair->keys.content);
}

static void
on_read (gpointer owner, gpointer data, const GError *error)
{
  NphInputs *self = owner;
  Request *request = data;
  const NphKeySource *source = request->of_queries ? &request->pair.queries : &request->pair.keys;
  gboolean preview = nph_key_source_is_mendable (source) ||
                     (request->unseen && nph_key_source_is_doubtful (source));
  gboolean other = error == NULL && !preview && nph_inputs_are_other (self, &request->pair);

  g_clear_pointer (&self->reading, g_free);
  if (error == NULL && !preview && !other)
    {
      /* The job frees the old pair. */
      NphInputPair old = self->current;

      nph_key_source_share (&request->pair.keys, &old.keys);
      nph_key_source_share (&request->pair.queries, &old.queries);
      self->current = request->pair;
      request->pair = old;
      g_signal_emit (self, signals[CHANGED], 0);
    }
  g_signal_emit (self, signals[READING_CHANGED], 0);
  if (other)
    g_signal_emit (self, signals[OTHER_KEYS], 0, &request->pair);
  else if (preview)
    g_signal_emit (self, signals[PREVIEW], 0, source);
  else if (error != NULL && request->of_queries)
    g_signal_emit (self, signals[QUERIES_FAILED], 0, error->message);
  else if (error != NULL && source->file != NULL)
    g_signal_emit (self, signals[MISMATCHED], 0, &request->pair, error->message);
  else if (error != NULL)
    g_signal_emit (self, signals[FAILED], 0, error->message);
}

static void
start_reading (NphInputs *self, Request request)
{
  static const NphJobKind kind = { read_request, on_read, request_free };

  self->guest = NULL;
  g_free (self->reading);
  self->reading =
      g_strdup (request.of_queries ? request.pair.queries.name : request.pair.keys.name);
  self->reading_type = request.pair.keys.options.key_type;
  nph_job_start (&self->job, &kind, self, g_memdup2 (&request, sizeof request));
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

/* This and the next two take their source. */
static void
read_new_keys (NphInputs *self, NphKeySource keys, gboolean unseen)
{
  start_reading (self, (Request){ .pair.keys = keys, .unseen = unseen });
}

static void
read_keys_again (NphInputs *self, NphKeySource keys)
{
  NphInputPair pair = { keys, nph_key_source_copy (&self->current.queries),
                        self->current.inherited };

  start_reading (self, (Request){ .pair = pair });
}

static void
read_queries (NphInputs *self, NphKeySource queries, gboolean unseen)
{
  NphInputPair pair = { nph_key_source_copy (&self->current.keys), queries,
                        nph_key_file_query_options (self->current.keys.file, queries.name) };

  if (unseen)
    pair.queries.options = pair.inherited;
  start_reading (self, (Request){ .pair = pair, .of_queries = TRUE, .unseen = unseen });
}

void
nph_inputs_open_file (NphInputs *self, const char *path)
{
  read_new_keys (self, nph_key_source_for_path (path), TRUE);
}

void
nph_inputs_open_bytes (NphInputs *self, const char *name, GBytes *content, NphKeyType type)
{
  NphKeySource keys = { .name = g_strdup (name),
                        .content = g_bytes_ref (content),
                        .options.key_type = type };

  read_new_keys (self, keys, TRUE);
}

void
nph_inputs_open_text (NphInputs *self, const char *name, const char *text)
{
  read_new_keys (self, nph_key_source_for_text (name, text), TRUE);
}

void
nph_inputs_use_alone (NphInputs *self, const NphKeySource *keys)
{
  read_new_keys (self, nph_key_source_copy (keys), FALSE);
}

void
nph_inputs_reload (NphInputs *self)
{
  NphInputPair pair = { nph_key_source_unread (&self->current.keys),
                        nph_key_source_unread (&self->current.queries), self->current.inherited };

  start_reading (self, (Request){ .pair = pair });
}

void
nph_inputs_open_queries (NphInputs *self, const char *path)
{
  g_return_if_fail (self->current.keys.file != NULL);

  if (path != NULL)
    read_queries (self, nph_key_source_for_path (path), TRUE);
  else
    nph_inputs_use_alone (self, &self->current.keys);
}

void
nph_inputs_accept (NphInputs *self, const NphKeySource *source)
{
  const NphKeySource *current =
      source->options.queries ? &self->current.queries : &self->current.keys;

  g_return_if_fail (source->file != NULL);

  if (source->file == current->file)
    return;
  if (source->options.queries)
    read_queries (self, nph_key_source_copy (source), FALSE);
  else if (source->content == current->content)
    read_keys_again (self, nph_key_source_copy (source));
  else
    nph_inputs_use_alone (self, source);
}

void
nph_inputs_set_key_type (NphInputs *self, NphKeyType type)
{
  NphReadOptions options = self->current.keys.options;

  g_return_if_fail (self->current.keys.file != NULL);

  options.key_type = type;
  if (type == self->current.keys.options.key_type)
    nph_inputs_cancel (self);
  else
    read_keys_again (self, nph_key_source_with_options (&self->current.keys, &options));
}

void
nph_inputs_cancel (NphInputs *self)
{
  if (self->job == NULL)
    return;
  nph_job_cancel (&self->job);
  self->guest = NULL;
  g_clear_pointer (&self->reading, g_free);
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

static gboolean
work_for_guest (gpointer data, NphCancel *cancel, GError **error)
{
  Guest *guest = data;

  return guest->kind->work (guest->data, cancel, error);
}

static void
on_guest_done (gpointer owner, gpointer data, const GError *error)
{
  g_autoptr (NphInputs) self = g_object_ref (owner);
  Guest *guest = data;

  self->guest = NULL;
  g_clear_pointer (&self->reading, g_free);
  guest->kind->done (guest->owner, guest->data, error);
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

static void
guest_free (gpointer data)
{
  Guest *guest = data;

  guest->kind->free_data (guest->data);
  g_free (guest->progress);
  g_free (guest);
}

void
nph_inputs_start_job (
    NphInputs *self, const char *name, const NphJobKind *kind, gpointer owner, gpointer data)
{
  static const NphJobKind hosting = { work_for_guest, on_guest_done, guest_free };

  g_free (self->reading);
  self->reading = g_strdup (name);
  self->reading_type = self->current.keys.options.key_type;
  self->guest = g_memdup2 (&(Guest){ kind, owner, data }, sizeof (Guest));
  nph_job_start (&self->job, &hosting, self, self->guest);
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

gpointer
nph_inputs_get_job (NphInputs *self, const NphJobKind *kind)
{
  return self->guest != NULL && self->guest->kind == kind ? self->guest->data : NULL;
}

void
nph_inputs_set_progress (NphInputs *self, const char *text)
{
  g_return_if_fail (self->guest != NULL);

  g_free (self->guest->progress);
  self->guest->progress = g_strdup (text);
  g_signal_emit (self, signals[READING_CHANGED], 0);
}

const char *
nph_inputs_get_progress (NphInputs *self)
{
  return self->guest != NULL ? self->guest->progress : NULL;
}

void
nph_inputs_restore (NphInputs *self, const NphInputPair *pair)
{
  NphInputPair old = self->current;

  nph_inputs_cancel (self);
  if (nph_input_pair_equal (&old, pair))
    return;
  self->current = nph_input_pair_copy (pair);
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[READING_CHANGED], 0);
  nph_input_pair_clear (&old);
}

const NphInputPair *
nph_inputs_get_pair (NphInputs *self)
{
  return &self->current;
}

NphKeyFile *
nph_inputs_get_keys (NphInputs *self)
{
  return self->current.keys.file;
}

NphKeyFile *
nph_inputs_get_queries (NphInputs *self)
{
  return self->current.queries.file;
}

const char *
nph_inputs_get_reading (NphInputs *self)
{
  return self->reading;
}

const NphKeySource *
nph_inputs_get_keys_source (NphInputs *self)
{
  return &self->current.keys;
}

const NphKeySource *
nph_inputs_get_queries_source (NphInputs *self)
{
  return &self->current.queries;
}

NphKeyType
nph_inputs_get_key_type (NphInputs *self)
{
  return self->job != NULL ? self->reading_type : self->current.keys.options.key_type;
}

static void
nph_inputs_finalize (GObject *object)
{
  NphInputs *self = NPH_INPUTS (object);

  nph_job_cancel (&self->job);
  g_free (self->reading);
  nph_input_pair_clear (&self->current);
  G_OBJECT_CLASS (nph_inputs_parent_class)->finalize (object);
}

static void
nph_inputs_class_init (NphInputsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_inputs_finalize;
  signals[CHANGED] = nph_signal_new (klass, "changed");
  signals[READING_CHANGED] = nph_signal_new (klass, "reading-changed");
  signals[OTHER_KEYS] = nph_signal_new_with_pointer (klass, "other-keys");
  signals[PREVIEW] = nph_signal_new_with_pointer (klass, "preview");
  signals[FAILED] = nph_signal_new_with_text (klass, "failed");
  signals[QUERIES_FAILED] = nph_signal_new_with_text (klass, "queries-failed");
  signals[MISMATCHED] = g_signal_new ("mismatched", NPH_TYPE_INPUTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
}

static void
nph_inputs_init (NphInputs *self)
{
}

NphInputs *
nph_inputs_new (void)
{
  return g_object_new (NPH_TYPE_INPUTS, NULL);
}
