#include "app/compat/nph-compat.h"

#if ADW_CHECK_VERSION(1, 4, 0)

/* The view's properties. */
#define FOLDED "collapsed"
#define SHOWN "show-sidebar"
#define PINNED "pin-sidebar"

static gpointer
get_view (GtkWidget *split)
{
  return adw_breakpoint_bin_get_child (ADW_BREAKPOINT_BIN (gtk_widget_get_first_child (split)));
}

/* A bin with breakpoints has no size of its own. */
static void
measure (GtkWidget *split,
         GtkOrientation orientation,
         int for_size,
         int *minimum,
         int *natural,
         int *minimum_baseline,
         int *natural_baseline)
{
  int sidebar_minimum, sidebar_natural;

  gtk_widget_measure (adw_overlay_split_view_get_sidebar (get_view (split)), orientation, -1,
                      &sidebar_minimum, &sidebar_natural, NULL, NULL);
  gtk_widget_measure (adw_overlay_split_view_get_content (get_view (split)), orientation, -1,
                      minimum, natural, NULL, NULL);
  *minimum = MAX (*minimum, sidebar_minimum);
  *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? *natural + sidebar_natural
                                                       : MAX (*natural, sidebar_natural);
}

/* The width to fold at follows the language and the size of the text. */
static void
allocate (GtkWidget *split, int width, int height, int baseline)
{
  g_autoptr (AdwBreakpointCondition) narrow = NULL;
  int minimum, natural;

  measure (split, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &natural, NULL, NULL);
  narrow = adw_breakpoint_condition_new_length (ADW_BREAKPOINT_CONDITION_MAX_WIDTH, natural - 1,
                                                ADW_LENGTH_UNIT_PX);
  adw_breakpoint_set_condition (g_object_get_data (G_OBJECT (split), "breakpoint"), narrow);
  gtk_widget_allocate (gtk_widget_get_first_child (split), width, height, baseline, NULL);
}

static GtkWidget *
make_split (GtkWidget *sidebar, GtkWidget *content)
{
  GObject *view = g_object_new (ADW_TYPE_OVERLAY_SPLIT_VIEW, "sidebar", sidebar, "content", content,
                                "sidebar-width-fraction", 0.0, "enable-show-gesture", FALSE, NULL);
  GtkWidget *bin = g_object_new (ADW_TYPE_BREAKPOINT_BIN, "child", view, "width-request", 1,
                                 "height-request", 1, NULL);
  GtkWidget *split = g_object_new (ADW_TYPE_BIN, "child", bin, NULL);
  AdwBreakpoint *breakpoint = g_object_new (ADW_TYPE_BREAKPOINT, NULL);

  adw_breakpoint_add_setters (breakpoint, view, FOLDED, TRUE, NULL);
  adw_breakpoint_bin_add_breakpoint (ADW_BREAKPOINT_BIN (bin), breakpoint);
  g_object_set_data (G_OBJECT (split), "breakpoint", breakpoint);
  gtk_widget_set_layout_manager (split, gtk_custom_layout_new (NULL, measure, allocate));
  return split;
}

#else

#define FOLDED "folded"
#define SHOWN "reveal-flap"
#define PINNED "locked"

static gpointer
get_view (GtkWidget *split)
{
  return split;
}

static GtkWidget *
make_split (GtkWidget *sidebar, GtkWidget *content)
{
  gtk_widget_add_css_class (sidebar, "background");
  return g_object_new (ADW_TYPE_FLAP, "flap", sidebar, "content", content, "separator",
                       gtk_separator_new (GTK_ORIENTATION_VERTICAL), "fold-threshold-policy",
                       ADW_FOLD_THRESHOLD_POLICY_NATURAL, "swipe-to-open", FALSE, NULL);
}

#endif

GtkWidget *
nph_compat_split_new (GtkWidget *sidebar, GtkWidget *content)
{
  g_return_val_if_fail (GTK_IS_WIDGET (sidebar) && GTK_IS_WIDGET (content), NULL);

  return make_split (sidebar, content);
}

typedef struct
{
  GSettings *preferences;
  const char *key;
  gboolean wanted;
} SidebarChoice;

static gboolean
is (gpointer view, const char *property)
{
  gboolean value;

  g_object_get (view, property, &value, NULL);
  return value;
}

static void
on_folded (GObject *view, GParamSpec *spec, SidebarChoice *choice)
{
  g_object_set (view, SHOWN, choice->wanted && !is (view, FOLDED), NULL);
}

static void
on_shown (GObject *view, GParamSpec *spec, SidebarChoice *choice)
{
  if (is (view, FOLDED) || is (view, SHOWN) == choice->wanted)
    return;
  choice->wanted = !choice->wanted;
  if (choice->preferences != NULL)
    g_settings_set_boolean (choice->preferences, choice->key, choice->wanted);
}

void
nph_compat_split_remember (GtkWidget *split, GSettings *preferences, const char *key)
{
  GObject *view;
  SidebarChoice *choice;

  g_return_if_fail (GTK_IS_WIDGET (split) && key != NULL);

  view = get_view (split);
  choice = g_new (SidebarChoice, 1);
  *choice = (SidebarChoice){ preferences, g_intern_string (key),
                             preferences == NULL || g_settings_get_boolean (preferences, key) };
  g_object_set_data_full (view, "sidebar-choice", choice, g_free);
  /* Unless it is pinned, the view shows the sidebar whenever it unfolds. */
  g_object_set (view, PINNED, TRUE, SHOWN, choice->wanted, NULL);
  g_signal_connect (view, "notify::" FOLDED, G_CALLBACK (on_folded), choice);
  g_signal_connect (view, "notify::" SHOWN, G_CALLBACK (on_shown), choice);
}

void
nph_compat_split_uncover (GtkWidget *split)
{
  g_return_if_fail (GTK_IS_WIDGET (split));

  if (is (get_view (split), FOLDED))
    g_object_set (get_view (split), SHOWN, FALSE, NULL);
}

GAction *
nph_compat_split_new_action (GtkWidget *split, const char *name)
{
  g_return_val_if_fail (GTK_IS_WIDGET (split) && name != NULL, NULL);

  return G_ACTION (g_property_action_new (name, get_view (split), SHOWN));
}
