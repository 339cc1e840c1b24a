/* The manual, and the window that shows it. */
#include "test-harness.h"

#include "app/help/nph-help-page.h"
#include "app/help/nph-help-window.h"
#include "app/help/nph-manual.h"

static const NphBlock *
get_block (const NphMarkdown *content, guint index)
{
  g_assert_cmpuint (index, <, content->blocks->len);
  return content->blocks->pdata[index];
}

static void
test_blocks (void)
{
  g_autoptr (NphMarkdown) content = nph_markdown_parse ("## Layout, `version` 2\n"
                                                        "A <b> &amp; *c*\n**[d](e.md#f&g)**\n\n"
                                                        "3. one\n   - two\n4. three\n\n"
                                                        "```c\nif (a < b)\n  c;\n```\n\n"
                                                        "| x | y |\n|---|--:|\n| a\\|b | |\n");
  const NphTableCell *cells;

  g_assert_cmpuint (content->blocks->len, ==, 7);
  g_assert_cmpuint (get_block (content, 0)->level, ==, 2);
  g_assert_cmpstr (get_block (content, 0)->anchor, ==, "layout-version-2");
  g_assert_cmpstr (get_block (content, 1)->text->str, ==, "A <b> & c d");
  g_assert_cmpstr (get_block (content, 1)->markup->str, ==,
                   "A &lt;b&gt; &amp; <i>c</i> <b><a href=\"e.md#f&amp;g\">d</a></b>");
  g_assert_cmpstr (content->links->pdata[0], ==, "e.md#f&g");
  g_assert_cmpstr (get_block (content, 2)->marker, ==, "3.");
  g_assert_cmpstr (get_block (content, 3)->marker, ==, "•");
  g_assert_cmpuint (get_block (content, 3)->depth, ==, 2);
  g_assert_cmpstr (get_block (content, 4)->marker, ==, "4.");
  g_assert_cmpuint (get_block (content, 4)->depth, ==, 1);
  g_assert_cmpstr (get_block (content, 5)->markup->str, ==, "if (a &lt; b)\n  c;");

  g_assert_cmpuint (get_block (content, 6)->n_columns, ==, 2);
  g_assert_cmpuint (get_block (content, 6)->cells->len, ==, 4);
  cells = (const NphTableCell *) get_block (content, 6)->cells->data;
  g_assert_cmpstr (cells[2].markup, ==, "a|b");
  g_assert_cmpstr (cells[3].markup, ==, "");
  g_assert_cmpfloat (cells[2].xalign, ==, 0);
  g_assert_cmpfloat (cells[3].xalign, ==, 1);
}

static void
test_has_every_page (void)
{
  g_autoptr (GArray) manual = nph_manual_load ();
  g_autoptr (GDir) docs =
      g_dir_open (g_test_get_filename (G_TEST_DIST, "..", "docs", NULL), 0, NULL);
  NphManualPlace place;
  guint n_pages = 0;

  for (const char *name; (name = g_dir_read_name (docs)) != NULL;)
    {
      if (!g_str_has_suffix (name, ".md"))
        continue;
      if (!nph_manual_resolve (manual, 0, name, &place))
        g_test_fail_printf ("List docs/%s in nph-manual.c and nearperfect.gresource.xml", name);
      n_pages++;
    }
  g_assert_cmpuint (n_pages, ==, manual->len);
}

static void
test_links_lead_somewhere (void)
{
  g_autoptr (GArray) manual = nph_manual_load ();
  NphManualPlace place;

  for (guint i = 0; i < manual->len; i++)
    {
      const NphManualPage *page = nph_manual_get_page (manual, i);

      g_assert_cmpuint (get_block (page->content, 0)->level, ==, 1);
      for (guint j = 0; j < page->content->links->len; j++)
        {
          const char *link = page->content->links->pdata[j];

          if (!g_str_has_prefix (link, "https://") && !nph_manual_resolve (manual, i, link, &place))
            g_test_fail_printf ("docs/%s links to %s, which the manual lacks", page->file, link);
        }
    }
  g_assert_false (nph_manual_resolve (manual, 0, "missing.md", &place));
  g_assert_false (nph_manual_resolve (manual, 0, "exporting.md#missing", &place));
}

static GtkWidget *
open_help (Fixture *f)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (f->window));
  GtkWidget *help = NULL;

  g_action_group_activate_action (G_ACTION_GROUP (application), "help", NULL);
  for (GList *each = gtk_application_get_windows (application); each != NULL; each = each->next)
    if (NPH_IS_HELP_WINDOW (each->data))
      {
        g_assert_null (help);
        help = each->data;
      }
  WAIT_UNTIL (gtk_widget_get_width (help) > 0);
  return help;
}

static void
close_help (GtkWidget *help)
{
  g_object_add_weak_pointer (G_OBJECT (help), (gpointer *) &help);
  gtk_window_close (GTK_WINDOW (help));
  WAIT_UNTIL (help == NULL);
}

static const char *
get_page_title (GtkWidget *help)
{
  return adw_window_title_get_subtitle (find_widget (help, "title"));
}

static double
get_scroll (GtkWidget *help)
{
  GtkScrolledWindow *scroller = find_widget (find_widget (help, "page"), "GtkScrolledWindow");

  return gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (scroller));
}

static void
test_link_and_back (Fixture *f, gconstpointer data)
{
  GtkWidget *help = open_help (f);
  gboolean followed;

  g_assert_true (open_help (f) == help);
  g_assert_cmpstr (get_page_title (help), ==, "The window");
  g_assert_false (gtk_widget_is_sensitive (find_widget (help, "back")));

  g_signal_emit_by_name (find_widget (find_widget (help, "page"), "GtkLabel"), "activate-link",
                         "exporting.md#your-own-hashes", &followed);
  g_assert_true (followed);
  WAIT_UNTIL (get_scroll (help) > 0);
  g_assert_cmpstr (get_page_title (help), ==, "Exporting a table");
  g_assert_cmpstr (gtk_label_get_text (GTK_LABEL (gtk_window_get_focus (GTK_WINDOW (help)))), ==,
                   "Your own hashes");

  gtk_widget_activate_action (help, "help.back", NULL);
  g_assert_cmpstr (get_page_title (help), ==, "The window");
  g_assert_false (gtk_widget_is_sensitive (find_widget (help, "back")));
  close_help (help);
}

static void
test_search (Fixture *f, gconstpointer data)
{
  GtkWidget *help = open_help (f);
  GtkListBox *pages = find_widget (help, "pages");
  GtkWidget *first = GTK_WIDGET (gtk_list_box_get_row_at_index (pages, 0));

  gtk_editable_set_text (find_widget (help, "search"), "NPH_MAP_open (\"capitals");
  WAIT_UNTIL (g_str_equal (get_page_title (help), "The library"));
  g_assert_false (gtk_widget_get_child_visible (first));

  gtk_editable_set_text (find_widget (help, "search"), "<no such words>");
  WAIT_UNTIL (!gtk_widget_get_child_visible (GTK_WIDGET (gtk_list_box_get_selected_row (pages))));
  gtk_editable_set_text (find_widget (help, "search"), "");
  WAIT_UNTIL (gtk_widget_get_child_visible (first));
  close_help (help);
}

/* Markup that a label refuses is a fatal warning here. */
static void
test_every_page_fits_a_phone (Fixture *f, gconstpointer data)
{
  GtkWidget *help = open_help (f);
  GtkListBox *pages = find_widget (help, "pages");
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (pages, i)) != NULL; i++)
    {
      GtkWidget *prose;
      int width;

      gtk_list_box_select_row (pages, row);
      prose = adw_clamp_get_child (find_widget (help, "AdwClamp"));
      WAIT_UNTIL (gtk_widget_get_height (gtk_widget_get_last_child (prose)) > 0);
      g_assert_true (shows_text (row, get_page_title (help)));
      g_assert_true (shows_text (find_widget (help, "page"), get_page_title (help)));
      gtk_widget_measure (prose, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
      g_assert_cmpint (width, <=, 360);
    }
  close_help (help);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/help/blocks", test_blocks);
  g_test_add_func ("/help/has-every-page", test_has_every_page);
  g_test_add_func ("/help/links-lead-somewhere", test_links_lead_somewhere);
  harness_add ("/help/link-and-back", test_link_and_back);
  harness_add ("/help/search", test_search);
  harness_add ("/help/every-page-fits-a-phone", test_every_page_fits_a_phone);
  return harness_run ();
}
