#include "formats/nph-json-writer.h"

#include <math.h>
#include <string.h>
#include <yajl/yajl_gen.h>

NphJson *
nph_json_new (void)
{
  NphJson *json = yajl_gen_alloc (NULL);

  yajl_gen_config (json, yajl_gen_beautify, 1);
  yajl_gen_config (json, yajl_gen_indent_string, "  ");
  yajl_gen_map_open (json);
  return json;
}

GBytes *
nph_json_finish (NphJson *json)
{
  const unsigned char *text;
  size_t length;

  g_return_val_if_fail (json != NULL, NULL);

  yajl_gen_map_close (json);
  yajl_gen_get_buf (json, &text, &length);
  return g_bytes_new_with_free_func (text, length, (GDestroyNotify) yajl_gen_free, json);
}

static void
add_name (NphJson *json, const char *name)
{
  if (name != NULL)
    yajl_gen_string (json, (const unsigned char *) name, strlen (name));
}

void
nph_json_begin_object (NphJson *json, const char *name)
{
  add_name (json, name);
  yajl_gen_map_open (json);
}

void
nph_json_end_object (NphJson *json)
{
  yajl_gen_map_close (json);
}

void
nph_json_begin_array (NphJson *json, const char *name)
{
  add_name (json, name);
  yajl_gen_array_open (json);
}

void
nph_json_end_array (NphJson *json)
{
  yajl_gen_array_close (json);
}

void
nph_json_add_text (NphJson *json, const char *name, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  add_name (json, name);
  if (valid != NULL)
    yajl_gen_string (json, (const unsigned char *) valid, strlen (valid));
  else
    yajl_gen_null (json);
}

/* JSON libraries print 0.07 as 0.070000000000000007, so the digits are our own. */
void
nph_json_add_number (NphJson *json, const char *name, double number)
{
  char text[NPH_NUMBER_SIZE];

  add_name (json, name);
  if (isfinite (number))
    yajl_gen_number (json, text, strlen (nph_format_exact (text, number)));
  else
    yajl_gen_null (json);
}

void
nph_json_add_boolean (NphJson *json, const char *name, gboolean value)
{
  add_name (json, name);
  yajl_gen_bool (json, value);
}

void
nph_json_add_settings (NphJson *json, const NphSettings *settings)
{
  g_return_if_fail (json != NULL && settings != NULL);

  NphSettings resolved = nph_settings_resolve (settings, 0);

  nph_json_begin_object (json, "settings");
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      g_autofree char *name = g_strdelimit (g_strdup (spec->name), "-", '_');
      double value = nph_settings_get (&resolved, spec);

      if (spec->same_result || (spec->is_new && !nph_settings_are_new (settings)))
        continue;
      if (spec->kind == NPH_SETTING_CHOICE)
        nph_json_add_text (json, name, spec->choices[(guint) value].name);
      else if (spec->has_auto && value == NPH_AUTO)
        nph_json_add_text (json, name, "auto");
      else
        nph_json_add_number (json, name, value);
    }
  nph_json_end_object (json);
}
