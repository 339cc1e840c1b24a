#include "app/window/nph-reload-banner.h"

#include "app/compat/nph-compat.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  NphKeySource source;
  char *version;  /* of the file when it was last compared; nullable */
  gboolean stale; /* it holds other bytes, and was not just touched or removed */
} Check;

typedef struct
{
  NphReloadBanner *owner;
  Check last;
  GFileMonitor *monitor;
  NphTask *task;
} Watch;

struct _NphReloadBanner
{
  NphDocumentBin parent_instance;
  Watch keys;
  Watch queries;
};

G_DEFINE_FINAL_TYPE (NphReloadBanner, nph_reload_banner, NPH_TYPE_DOCUMENT_BIN)

/* The banner's widget differs with libadwaita's version, so this is no binding. */
static void
update (NphReloadBanner *self)
{
  const Check *check = self->keys.last.stale ? &self->keys.last : &self->queries.last;
  g_autofree char *title =
      check->stale ? g_strdup_printf (_ ("“%s” has changed on disk"), check->source.name) : NULL;

  nph_compat_banner_show (adw_bin_get_child (ADW_BIN (self)), title);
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
on_compared (GObject *source, GAsyncResult *result, gpointer data)
{
  Watch *watch = data;
  Check *check = nph_task_run_finish (result, NULL);

  if (nph_task_was_cancelled (result))
    return;
  g_free (watch->last.version);
  watch->last.version = g_steal_pointer (&check->version);
  watch->last.stale = check->stale;
  update (watch->owner);
}

static void
check_free (gpointer data)
{
  nph_key_source_clear (&((Check *) data)->source);
  g_free (((Check *) data)->version);
  g_free (data);
}

static void
start_check (Watch *watch)
{
  Check check;

  if (watch->last.source.path == NULL)
    return;
  check = (Check){ nph_key_source_copy (&watch->last.source), g_strdup (watch->last.version),
                   watch->last.stale };
  nph_task_run_async (watch->task, compare, g_memdup2 (&check, sizeof check), check_free,
                      on_compared, watch);
}

static void
on_event (Watch *watch, GFile *file, GFile *other, GFileMonitorEvent event)
{
  /* The file is still being written, and a hint follows when that is done. */
  if (event == G_FILE_MONITOR_EVENT_CHANGED)
    return;
  /* Two writes can fall within one tick of the file's clock. */
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    g_clear_pointer (&watch->last.version, g_free);
  start_check (watch);
}

static void
stop (Watch *watch)
{
  g_clear_object (&watch->task);
  if (watch->monitor != NULL)
    {
      g_signal_handlers_disconnect_by_data (watch->monitor, watch);
      g_file_monitor_cancel (watch->monitor);
    }
  g_clear_object (&watch->monitor);
  nph_key_source_clear (&watch->last.source);
  g_clear_pointer (&watch->last.version, g_free);
}

static void
set_source (NphReloadBanner *self, Watch *watch, const NphKeySource *source)
{
  g_autoptr (GFile) file = NULL;

  if (source->content == watch->last.source.content)
    return;
  stop (watch);
  *watch = (Watch){ self, { nph_key_source_copy (source) }, .task = nph_task_new () };
  if (source->path == NULL)
    return;
  file = g_file_new_for_path (source->path);
  watch->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (watch->monitor != NULL)
    g_signal_connect_swapped (watch->monitor, "changed", G_CALLBACK (on_event), watch);
  /* It may have changed since it was read. */
  start_check (watch);
}

static void
on_inputs_changed (NphReloadBanner *self, NphInputs *inputs)
{
  set_source (self, &self->keys, nph_inputs_get_keys_source (inputs));
  set_source (self, &self->queries, nph_inputs_get_queries_source (inputs));
  update (self);
}

void
nph_reload_banner_check (NphReloadBanner *self)
{
  g_return_if_fail (NPH_IS_RELOAD_BANNER (self));

  start_check (&self->keys);
  start_check (&self->queries);
}

static void
on_document_set (NphReloadBanner *self)
{
  NphInputs *inputs = nph_document_get_inputs (nph_document_bin_get_document (self));

  adw_bin_set_child (ADW_BIN (self),
                     nph_compat_banner_new (_ ("Re_load"), G_CALLBACK (nph_inputs_reload), inputs));
  g_signal_connect_object (inputs, "changed", G_CALLBACK (on_inputs_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
nph_reload_banner_dispose (GObject *object)
{
  stop (&NPH_RELOAD_BANNER (object)->keys);
  stop (&NPH_RELOAD_BANNER (object)->queries);
  G_OBJECT_CLASS (nph_reload_banner_parent_class)->dispose (object);
}

static void
nph_reload_banner_class_init (NphReloadBannerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = nph_reload_banner_dispose;
}

static void
nph_reload_banner_init (NphReloadBanner *self)
{
  g_signal_connect (self, "notify::document", G_CALLBACK (on_document_set), NULL);
}
