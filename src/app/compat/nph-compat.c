#include "app/compat/nph-compat.h"

#include "app/compat/nph-spinner.h"

static void
follow_contrast (AdwStyleManager *manager, GParamSpec *spec, GtkStyleProvider *style)
{
  GdkDisplay *display = gdk_display_get_default ();

  if (adw_style_manager_get_high_contrast (manager))
    gtk_style_context_add_provider_for_display (display, style,
                                                GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  else
    gtk_style_context_remove_provider_for_display (display, style);
}

/* libadwaita 1.9 warns of a style-hc.css, and GTK before 4.20 has no media queries. */
static void
add_high_contrast_style (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();
  GtkCssProvider *style = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (style, "/org/nearperfect/NearPerfect/high-contrast.css");
  g_object_set_data_full (G_OBJECT (manager), "nph-high-contrast", style, g_object_unref);
  g_signal_connect (manager, "notify::high-contrast", G_CALLBACK (follow_contrast), style);
  follow_contrast (manager, NULL, GTK_STYLE_PROVIDER (style));
}

/* On X11, GTK 4.8 can ask for a window's size from an idle that runs after the window is freed. */
static gboolean
stop_asking_for_size (GSignalInvocationHint *hint,
                      guint n_values,
                      const GValue *values,
                      gpointer data)
{
  gpointer widget = g_value_get_object (values);

  if (GTK_IS_WINDOW (widget))
    g_signal_handlers_disconnect_matched (
        gtk_native_get_surface (widget), G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA,
        g_signal_lookup ("compute-size", GDK_TYPE_TOPLEVEL), 0, NULL, NULL, widget);
  return TRUE;
}

void
nph_compat_init (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  if (gtk_check_version (4, 12, 0) != NULL)
    g_signal_add_emission_hook (g_signal_lookup ("unrealize", GTK_TYPE_WIDGET), 0,
                                stop_asking_for_size, NULL, NULL);
  g_type_ensure (NPH_TYPE_SPINNER);
  add_high_contrast_style ();
}
