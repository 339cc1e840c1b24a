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

void
nph_compat_init (void)
{
  g_type_ensure (NPH_TYPE_SPINNER);
  add_high_contrast_style ();
}
