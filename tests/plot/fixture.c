#include "fixture.h"

NphKeySet *
numbered_keys (guint count)
{
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);

  for (guint i = 0; i < count; i++)
    {
      char text[32];

      g_snprintf (text, sizeof text, "key%u", i);
      nph_key_set_add (keys, KEY (text), NULL);
    }
  return keys;
}

NphTableStats *
example_stats (guint32 k)
{
  g_autoptr (NphKeySet) keys = keys_from_words ("if else for while do switch case break");
  g_autoptr (NphKeySet) queries =
      keys_from_words ("if else for while do switch case break goto return int char");
  g_autoptr (NphProblem) problem = NULL;
  NphSettings settings = nph_settings_default ();

  settings.hash = NPH_HASH_FNV1A;
  settings.fill = 0.8;
  problem = nph_problem_new (keys, queries, &settings, NULL, NULL);
  return nph_table_stats_new (problem, nph_genome_of_k (k), NULL, NULL);
}

NphSnapshot *
short_search (NphKeySet *keys, NphKeySet *queries, NphSettings settings)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSearch) search = NULL;

  settings.generations = 3;
  settings.population = 8;
  problem = nph_problem_new (keys, queries, &settings, NULL, &error);
  g_assert_no_error (error);
  nph_key_set_unref (keys);
  g_clear_pointer (&queries, nph_key_set_unref);
  search = nph_search_new (problem, NPH_SEARCH_BASELINES, NULL);
  while (nph_search_step (search))
    continue;
  return nph_search_snapshot (search, NULL, NULL);
}

NphChartFrame
light_frame (double width, double height)
{
  return (
      NphChartFrame){ .palette = nph_palette_get (FALSE, FALSE), .width = width, .height = height };
}

cairo_surface_t *
draw_chart (const NphChart *chart, const NphChartFrame *frame)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) frame->width, (int) frame->height);
  cairo_t *cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  nph_chart_draw (chart, frame, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

NphColour
pixel_at (cairo_surface_t *surface, double x, double y)
{
  const guint8 *row =
      cairo_image_surface_get_data (surface) + (gsize) y * cairo_image_surface_get_stride (surface);
  guint32 pixel;

  memcpy (&pixel, row + (gsize) x * sizeof pixel, sizeof pixel);
  return pixel & 0xffffff;
}

char *
chart_csv (const NphChart *chart)
{
  g_autoptr (GBytes) bytes = nph_chart_to_csv (chart);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

NphRect
assert_hit (const NphChart *chart, const NphChartFrame *frame, NphItem item)
{
  NphRect rect;

  g_assert_true (nph_chart_locate (chart, frame, item, &rect));
  g_assert_cmpint (
      nph_chart_item_at (chart, frame, rect.x + rect.width / 2, rect.y + rect.height / 2), ==,
      item);
  return rect;
}
