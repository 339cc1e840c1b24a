#include "app/window/nph-reload-banner.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-file-watch.h"
#include "app/model/nph-signal.h"

#include <glib/gi18n-lib.h>

struct _NphReloadBanner
{
  AdwBin parent_instance;
  NphFileWatch *keys;
  NphFileWatch *queries;
};

G_DEFINE_FINAL_TYPE (NphReloadBanner, nph_reload_banner, ADW_TYPE_BIN)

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

static void
on_active_changed (NphReloadBanner *self, GParamSpec *spec, GtkWindow *window)
{
  if (!gtk_window_is_active (window))
    return;
  nph_file_watch_check (self->keys);
  nph_file_watch_check (self->queries);
}

void
nph_reload_banner_attach (NphReloadBanner *self, NphInputs *inputs)
{
  nph_listen (inputs, "changed", on_inputs_changed, self);
  nph_listen (gtk_widget_get_root (GTK_WIDGET (self)), "notify::is-active", on_active_changed,
              self);
  nph_listen (adw_bin_get_child (ADW_BIN (self)), "button-clicked", nph_inputs_reload, inputs);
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
  self->keys = nph_file_watch_new ();
  self->queries = nph_file_watch_new ();
  nph_listen (self->keys, "notify::stale", on_stale_changed, self);
  nph_listen (self->queries, "notify::stale", on_stale_changed, self);
}
