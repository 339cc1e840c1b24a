#include "app/model/nph-file-watch.h"

#include "app/model/nph-task.h"

typedef struct
{
  NphKeySource source;
  char *version; /* of the file when it was last compared; nullable */
  gboolean stale;
} Check;

struct _NphFileWatch
{
  GObject parent_instance;
  Check last;
  GFileMonitor *monitor;
  NphTask *task;
};

G_DEFINE_FINAL_TYPE (NphFileWatch, nph_file_watch, G_TYPE_OBJECT)

static GParamSpec *stale_property;

static void
set_stale (NphFileWatch *self, gboolean stale)
{
  if (self->last.stale == stale)
    return;
  self->last.stale = stale;
  g_object_notify_by_pspec (G_OBJECT (self), stale_property);
}

/* Returns (transfer full) a text that changes with the file; NULL unless it is a regular one. */
static char *
get_version (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, "standard::type,standard::size,etag::value",
                                                  G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (info == NULL || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    return NULL;
  return g_strdup_printf ("%s %" G_GOFFSET_FORMAT, g_file_info_get_etag (info),
                          g_file_info_get_size (info));
}

static gboolean
compare (gpointer data, NphCancel *cancel, GError **error)
{
  Check *check = data;
  g_autofree char *known = check->version;
  g_autoptr (GBytes) content = NULL;

  check->version = get_version (check->source.path);
  if (g_strcmp0 (check->version, known) == 0)
    return TRUE;
  if (check->version != NULL)
    content = nph_key_file_load (check->source.path, &check->source.options, cancel, NULL);
  /* If it cannot be loaded now, Reload will say why. */
  check->stale = check->version != NULL &&
                 (content == NULL || !g_bytes_equal (content, check->source.content));
  return TRUE;
}

static void
on_compared (GObject *source, GAsyncResult *result, gpointer owner)
{
  NphFileWatch *self = owner;
  Check *check = nph_task_run_finish (result, NULL);

  if (nph_task_was_cancelled (result))
    return;
  g_free (self->last.version);
  self->last.version = g_steal_pointer (&check->version);
  set_stale (self, check->stale);
}

static void
check_free (gpointer data)
{
  nph_key_source_clear (&((Check *) data)->source);
  g_free (((Check *) data)->version);
  g_free (data);
}

void
nph_file_watch_check (NphFileWatch *self)
{
  Check check;

  g_return_if_fail (NPH_IS_FILE_WATCH (self));

  if (self->last.source.path == NULL)
    return;
  check = (Check){ nph_key_source_copy (&self->last.source), g_strdup (self->last.version),
                   self->last.stale };
  nph_task_run_async (self->task, compare, g_memdup2 (&check, sizeof check), check_free,
                      on_compared, self);
}

static void
on_event (NphFileWatch *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  /* The file is still being written, and a hint follows when that is done. */
  if (event == G_FILE_MONITOR_EVENT_CHANGED)
    return;
  /* Two writes can fall within one tick of the file's clock. */
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    g_clear_pointer (&self->last.version, g_free);
  nph_file_watch_check (self);
}

static void
stop (NphFileWatch *self)
{
  nph_task_cancel (self->task);
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
  nph_key_source_clear (&self->last.source);
  g_clear_pointer (&self->last.version, g_free);
}

void
nph_file_watch_set_source (NphFileWatch *self, const NphKeySource *source)
{
  g_autoptr (GFile) file = NULL;

  g_return_if_fail (NPH_IS_FILE_WATCH (self));

  if (source->content == self->last.source.content)
    return;
  stop (self);
  self->last.source = nph_key_source_copy (source);
  set_stale (self, FALSE);
  if (source->path == NULL)
    return;
  file = g_file_new_for_path (source->path);
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_event), self,
                             G_CONNECT_SWAPPED);
  /* It may have changed since it was read. */
  nph_file_watch_check (self);
}

const char *
nph_file_watch_get_stale_name (NphFileWatch *self)
{
  return self->last.stale ? self->last.source.name : NULL;
}

static void
nph_file_watch_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, NPH_FILE_WATCH (object)->last.stale);
}

static void
nph_file_watch_finalize (GObject *object)
{
  stop (NPH_FILE_WATCH (object));
  g_object_unref (NPH_FILE_WATCH (object)->task);
  G_OBJECT_CLASS (nph_file_watch_parent_class)->finalize (object);
}

static void
nph_file_watch_class_init (NphFileWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_file_watch_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_file_watch_get_property;
  stale_property =
      g_param_spec_boolean ("stale", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, stale_property);
}

static void
nph_file_watch_init (NphFileWatch *self)
{
  self->task = nph_task_new ();
}

NphFileWatch *
nph_file_watch_new (void)
{
  return g_object_new (NPH_TYPE_FILE_WATCH, NULL);
}
