#include "app/model/nph-inputs.h"

#include "app/model/nph-boxed.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  NphKeySource keys;
  NphKeySource queries;
  NphReadOptions inherited; /* what the keys gave the queries, before any choice of their own */
  gboolean of_queries;      /* the queries were asked for, not the keys */
  gboolean unseen;          /* a new source, which may need a preview */
} Request;

struct _NphInputs
{
  GObject parent_instance;
  NphWorkload *workload; /* NULL until keys are read */
  NphKeySource keys;
  NphKeySource queries;
  NphTask *task;
  char *reading;
  NphKeyType reading_type;
};

G_DEFINE_FINAL_TYPE (NphInputs, nph_inputs, G_TYPE_OBJECT)

enum
{
  PROP_TASK = 1,
  PROP_READING,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

enum
{
  CHANGED,
  OTHER_KEYS,
  PREVIEW,
  FAILED,
  MISMATCHED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
request_free (gpointer data)
{
  nph_key_source_clear (&((Request *) data)->keys);
  nph_key_source_clear (&((Request *) data)->queries);
  g_free (data);
}

/* The queries take the options of the keys, except those that were chosen for the queries. */
static void
match_queries (Request *request)
{
  NphKeySource old = request->queries;
  const NphReadOptions *own = &old.options;
  NphReadOptions before = request->inherited;
  NphReadOptions options = nph_key_file_query_options (request->keys.file, old.name);

  request->inherited = options;
  /* These make sense only together. */
  if (own->format != before.format || own->column != before.column ||
      own->header != before.header || own->separator != before.separator ||
      own->match != before.match)
    {
      options.format = own->format;
      options.column = own->column;
      options.header = own->header;
      options.separator = own->separator;
      options.match = own->match;
    }
  if (own->encoding != before.encoding)
    options.encoding = own->encoding;
  if (own->comment != before.comment)
    options.comment = own->comment;
  if (own->raw != before.raw)
    options.raw = own->raw;
  request->queries = nph_key_source_with_options (&old, &options);
  nph_key_source_clear (&old);
}

static gboolean
read_request (gpointer data, NphCancel *cancel, GError **error)
{
  Request *request = data;

  if (!nph_key_source_read (&request->keys, cancel, error))
    return FALSE;
  if (request->queries.name == NULL)
    return TRUE;
  match_queries (request);
  return nph_key_source_read (&request->queries, cancel, error);
}

gboolean
nph_inputs_are_other (NphInputs *self, const NphWorkload *workload)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), FALSE);

  GBytes *content = self->keys.content;

  return content != NULL && content != workload->keys_content &&
         !g_bytes_equal (content, workload->keys_content);
}

static void
set_workload (NphInputs *self, NphWorkload *workload)
{
  g_autoptr (NphWorkload) old = g_steal_pointer (&self->workload);

  nph_key_source_clear (&self->keys);
  nph_key_source_clear (&self->queries);
  self->keys = self->queries = (NphKeySource){ 0 };
  if (workload != NULL)
    {
      self->workload = nph_workload_ref (workload);
      self->keys = nph_key_source_for_file (workload->keys, workload->keys_content);
      self->queries = nph_key_source_for_file (workload->queries, workload->queries_content);
    }
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
take_request (NphInputs *self, Request *request, const GError *error)
{
  const NphKeySource *source = request->of_queries ? &request->queries : &request->keys;
  gboolean preview = nph_key_source_is_mendable (source) ||
                     (request->unseen && nph_key_source_is_doubtful (source));
  g_autoptr (NphWorkload) workload = NULL;
  gboolean other = FALSE;

  if (error == NULL && !preview)
    {
      nph_key_source_share (&request->keys, &self->keys);
      nph_key_source_share (&request->queries, &self->queries);
      workload = nph_workload_new (request->keys.file, request->keys.content, request->queries.file,
                                   request->queries.content);
      other = nph_inputs_are_other (self, workload);
      if (!other)
        set_workload (self, workload);
    }
  if (other)
    g_signal_emit (self, signals[OTHER_KEYS], 0, workload);
  else if (preview)
    g_signal_emit (self, signals[PREVIEW], 0, source);
  else if (error != NULL && request->of_queries)
    g_signal_emit (self, signals[FAILED], 0, _ ("Could Not Read the Queries"), error->message);
  else if (error != NULL && source->file != NULL)
    g_signal_emit (self, signals[MISMATCHED], 0, &request->keys, error->message);
  else if (error != NULL)
    g_signal_emit (self, signals[FAILED], 0, _ ("Could Not Read the Keys"), error->message);
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  Request *request = nph_task_run_finish (result, &error);

  if (!nph_task_was_cancelled (result))
    take_request (self, request, error);
}

static void
start_reading (NphInputs *self, Request request)
{
  if (self->workload != NULL && request.queries.name != NULL)
    request.inherited = nph_key_file_query_options (self->workload->keys, request.queries.name);
  if (request.of_queries && request.unseen)
    request.queries.options = request.inherited;
  nph_inputs_claim_task (self, request.of_queries ? request.queries.name : request.keys.name);
  self->reading_type = request.keys.options.key_type;
  nph_task_run_async (self->task, read_request, g_memdup2 (&request, sizeof request), request_free,
                      on_read, self);
}

/* This and the next two take their source. */
static void
read_new_keys (NphInputs *self, NphKeySource keys, gboolean unseen)
{
  start_reading (self, (Request){ .keys = keys, .unseen = unseen });
}

static void
read_keys_again (NphInputs *self, NphKeySource keys)
{
  start_reading (self, (Request){ keys, nph_key_source_copy (&self->queries) });
}

static void
read_queries (NphInputs *self, NphKeySource queries, gboolean unseen)
{
  start_reading (self, (Request){ nph_key_source_copy (&self->keys), queries, .of_queries = TRUE,
                                  .unseen = unseen });
}

void
nph_inputs_open_file (NphInputs *self, const char *path)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  read_new_keys (self, nph_key_source_for_path (path), TRUE);
}

void
nph_inputs_open_bytes (NphInputs *self, const char *name, GBytes *content, NphKeyType type)
{
  NphKeySource keys = { .name = g_strdup (name),
                        .content = g_bytes_ref (content),
                        .options.key_type = type };

  g_return_if_fail (NPH_IS_INPUTS (self));

  read_new_keys (self, keys, TRUE);
}

void
nph_inputs_open_text (NphInputs *self, const char *name, const char *text)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  read_new_keys (self, nph_key_source_for_text (name, text), TRUE);
}

void
nph_inputs_use_alone (NphInputs *self, const NphKeySource *keys)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  read_new_keys (self, nph_key_source_copy (keys), FALSE);
}

void
nph_inputs_reload (NphInputs *self)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  start_reading (self, (Request){ nph_key_source_unread (&self->keys),
                                  nph_key_source_unread (&self->queries) });
}

void
nph_inputs_open_queries (NphInputs *self, const char *path)
{
  g_return_if_fail (self->keys.file != NULL);

  if (path != NULL)
    read_queries (self, nph_key_source_for_path (path), TRUE);
  else
    nph_inputs_use_alone (self, &self->keys);
}

void
nph_inputs_accept (NphInputs *self, const NphKeySource *source)
{
  const NphKeySource *current = source->options.queries ? &self->queries : &self->keys;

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
  NphReadOptions options = self->keys.options;

  g_return_if_fail (self->keys.file != NULL);

  options.key_type = type;
  if (type == self->keys.options.key_type)
    nph_inputs_cancel (self);
  else
    read_keys_again (self, nph_key_source_with_options (&self->keys, &options));
}

void
nph_inputs_cancel (NphInputs *self)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  nph_task_cancel (self->task);
}

NphTask *
nph_inputs_get_task (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return self->task;
}

NphTask *
nph_inputs_claim_task (NphInputs *self, const char *name)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self) && name != NULL, NULL);

  g_free (self->reading);
  self->reading = g_strdup (name);
  self->reading_type = self->keys.options.key_type;
  return self->task;
}

void
nph_inputs_restore (NphInputs *self, NphWorkload *workload)
{
  g_return_if_fail (NPH_IS_INPUTS (self));

  nph_inputs_cancel (self);
  if (nph_workload_equal (self->workload, workload))
    return;
  set_workload (self, workload);
}

NphWorkload *
nph_inputs_get_workload (NphInputs *self)
{
  return self->workload;
}

NphKeyFile *
nph_inputs_get_keys (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return self->keys.file;
}

NphKeyFile *
nph_inputs_get_queries (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return self->queries.file;
}

const char *
nph_inputs_get_reading (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return nph_task_is_running (self->task) ? self->reading : NULL;
}

const NphKeySource *
nph_inputs_get_keys_source (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return &self->keys;
}

const NphKeySource *
nph_inputs_get_queries_source (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NULL);

  return &self->queries;
}

NphKeyType
nph_inputs_get_key_type (NphInputs *self)
{
  g_return_val_if_fail (NPH_IS_INPUTS (self), NPH_KEY_TEXT);

  return nph_task_is_running (self->task) ? self->reading_type : self->keys.options.key_type;
}

static void
on_running_changed (NphInputs *self)
{
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_READING]);
}

static void
nph_inputs_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_TASK)
    g_value_set_object (value, NPH_INPUTS (object)->task);
  else
    g_value_set_string (value, nph_inputs_get_reading (NPH_INPUTS (object)));
}

static void
nph_inputs_finalize (GObject *object)
{
  NphInputs *self = NPH_INPUTS (object);

  nph_task_cancel (self->task);
  g_object_unref (self->task);
  g_free (self->reading);
  g_clear_pointer (&self->workload, nph_workload_unref);
  nph_key_source_clear (&self->keys);
  nph_key_source_clear (&self->queries);
  G_OBJECT_CLASS (nph_inputs_parent_class)->finalize (object);
}

static void
nph_inputs_class_init (NphInputsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_inputs_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_inputs_get_property;
  props[PROP_TASK] = g_param_spec_object ("task", NULL, NULL, NPH_TYPE_TASK, NPH_PARAM_READ);
  props[PROP_READING] = g_param_spec_string ("reading", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  signals[CHANGED] = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
  signals[OTHER_KEYS] = g_signal_new ("other-keys", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[PREVIEW] = g_signal_new ("preview", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[FAILED] = g_signal_new ("failed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
  signals[MISMATCHED] = g_signal_new ("mismatched", NPH_TYPE_INPUTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
}

static void
nph_inputs_init (NphInputs *self)
{
  self->task = nph_task_new ();
  g_signal_connect_object (self->task, "notify::running", G_CALLBACK (on_running_changed), self,
                           G_CONNECT_SWAPPED);
}
