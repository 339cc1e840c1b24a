#include "app/window/nph-reload-banner.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-file-watch.h"

#include <glib/gi18n-lib.h>

struct _NphReloadBanner
{
  NphDocumentBin parent_instance;
  NphFileWatch *keys;
  NphFileWatch *queries;
};

G_DEFINE_FINAL_TYPE (NphReloadBanner, nph_reload_banner, NPH_TYPE_DOCUMENT_BIN)

static void
on_stale_changed (NphReloadBanner *self)
{
  GtkWidget *banner = adw_bin_get_child (ADW_BIN (self));
  const char *name = nph_file_watch_get_stale_name (self->keys);

  if (name == NULL)
    name = nph_file_watch_get_stale_name (self->queries);
  if (banner == NULL)
    return;
  if (name != NULL)
    {
      g_autofree char *title = g_strdup_printf (_ ("“%s” has changed on disk"), name);

      g_object_set (banner, "title", title, NULL);
    }
  g_object_set (banner, "revealed", name != NULL, NULL);
}

static void
on_inputs_changed (NphReloadBanner *self, NphInputs *inputs)
{
  nph_file_watch_set_source (self->keys, nph_inputs_get_keys_source (inputs));
  nph_file_watch_set_source (self->queries, nph_inputs_get_queries_source (inputs));
}

void
nph_reload_banner_check (NphReloadBanner *self)
{
  nph_file_watch_check (self->keys);
  nph_file_watch_check (self->queries);
}

static void
on_document_set (NphReloadBanner *self)
{
  NphInputs *inputs = nph_document_get_inputs (nph_document_bin_get_document (self));

  g_signal_connect_object (inputs, "changed", G_CALLBACK (on_inputs_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_bin_get_child (ADW_BIN (self)), "button-clicked",
                           G_CALLBACK (nph_inputs_reload), inputs, G_CONNECT_SWAPPED);
}

static void
nph_reload_banner_finalize (GObject *object)
{
  g_object_unref (NPH_RELOAD_BANNER (object)->keys);
  g_object_unref (NPH_RELOAD_BANNER (object)->queries);
  G_OBJECT_CLASS (nph_reload_banner_parent_class)->finalize (object);
}

static void
nph_reload_banner_class_init (NphReloadBannerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_reload_banner_finalize;
}

static void
nph_reload_banner_init (NphReloadBanner *self)
{
  GtkWidget *banner = nph_compat_banner_new ();

  g_object_set (banner, "button-label", _ ("Re_load"), NULL);
  adw_bin_set_child (ADW_BIN (self), banner);
  g_signal_connect (self, "notify::document", G_CALLBACK (on_document_set), NULL);
  self->keys = nph_file_watch_new ();
  self->queries = nph_file_watch_new ();
  g_signal_connect_object (self->keys, "notify::stale", G_CALLBACK (on_stale_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->queries, "notify::stale", G_CALLBACK (on_stale_changed), self,
                           G_CONNECT_SWAPPED);
}
