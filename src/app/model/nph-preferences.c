#include "config.h"

#include "app/model/nph-preferences.h"

#include <glib/gi18n-lib.h>

#define FORMAT_VERSION 1

static GSettingsSchema *
find_schema_in (const char *base, const char *relative)
{
  g_autofree char *folder = g_build_filename (base, relative, NULL);
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, NPH_APP_ID, FALSE) : NULL;
}

/* The schema that came with this program goes before the system's, which may be older. */
static GSettingsSchema *
find_schema (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  if (program != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (program);

      schema = find_schema_in (folder, "../../data/schema");
      if (schema == NULL)
        schema = find_schema_in (folder, "../share/glib-2.0/schemas");
    }
  if (schema == NULL)
    schema = find_schema_in (NPH_DATADIR, "glib-2.0/schemas");
  if (schema == NULL && installed != NULL)
    schema = g_settings_schema_source_lookup (installed, NPH_APP_ID, TRUE);
  return schema;
}

GSettings *
nph_preferences_get (void)
{
  static GSettings *preferences;
  static gboolean searched;

  if (!searched)
    {
      g_autoptr (GSettingsSchema) schema = find_schema ();

      searched = TRUE;
      if (schema != NULL)
        preferences = g_settings_new_full (schema, NULL, NULL);
      else
        g_message ("%s", _ ("Settings will not be kept, because their schema is missing. Run "
                            "glib-compile-schemas on the folder that it was installed in."));
    }
  return preferences;
}

static gboolean
is_known_format (GSettings *preferences)
{
  return g_settings_get_uint (preferences, "format-version") <= FORMAT_VERSION;
}

static NphSettings
load_settings (GSettings *preferences)
{
  g_autoptr (GVariant) stored = g_settings_get_value (preferences, "settings");
  NphSettings settings = nph_settings_default ();

  for (guint i = 0; i < nph_n_setting_specs && is_known_format (preferences); i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      NphSettings parsed = settings;
      const char *text = NULL;

      if (g_variant_lookup (stored, spec->name, "&s", &text) &&
          nph_settings_parse (&parsed, spec, text, NULL))
        settings = parsed;
    }
  return settings;
}

static void
store (NphDocument *document, GParamSpec *pspec, GSettings *preferences)
{
  const NphSettings *settings = nph_document_get_settings (document);
  g_auto (GVariantBuilder) changed = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));

  g_settings_set_string (preferences, "pace",
                         nph_document_get_full_speed (document) ? "full" : "watchable");
  /* What a newer version stored is left for it. */
  if (!is_known_format (preferences))
    return;
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      g_autofree char *text = nph_settings_format (settings, spec);

      if (nph_settings_get (settings, spec) != spec->initial)
        g_variant_builder_add (&changed, "{ss}", spec->name, text);
    }
  g_settings_set_uint (preferences, "format-version", FORMAT_VERSION);
  g_settings_set_value (preferences, "settings", g_variant_builder_end (&changed));
}

void
nph_preferences_bind (NphDocument *document)
{
  GSettings *preferences = nph_preferences_get ();
  g_autofree char *pace = NULL;
  NphSettings settings;

  g_return_if_fail (NPH_IS_DOCUMENT (document));

  if (preferences == NULL)
    return;
  settings = load_settings (preferences);
  pace = g_settings_get_string (preferences, "pace");
  nph_document_set_settings (document, &settings);
  nph_document_set_full_speed (document, g_str_equal (pace, "full"));
  g_signal_connect (document, "notify::settings", G_CALLBACK (store), preferences);
  g_signal_connect (document, "notify::full-speed", G_CALLBACK (store), preferences);
}
