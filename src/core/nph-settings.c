#include "core/nph-settings.h"

#include "core/nph-numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define USUAL_MUTATION 0.07

/* Choices are stored through the same 32-bit path as whole numbers. */
G_STATIC_ASSERT (sizeof (NphHashKind) == sizeof (guint32));

const NphSettingSpec *
nph_setting_find (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (g_str_equal (nph_setting_specs[i].name, name))
      return &nph_setting_specs[i];
  return NULL;
}

char *
nph_setting_describe_range (const NphSettingSpec *spec)
{
  char exact[NPH_NUMBER_SIZE], low[NPH_COUNT_SIZE], high[NPH_COUNT_SIZE];

  g_return_val_if_fail (spec != NULL, NULL);

  if (spec->kind == NPH_SETTING_CHOICE)
    {
      g_autoptr (GString) names = g_string_new (spec->choices[0].name);

      for (guint i = 1; i <= (guint) spec->maximum; i++)
        g_string_append_printf (names, ", %s", spec->choices[i].name);
      /* Translators: a list of names follows. */
      return g_strdup_printf (_ ("one of: %s"), names->str);
    }

  nph_number_localise (low, nph_format_exact (exact, spec->minimum));
  nph_number_localise (high, nph_format_exact (exact, spec->maximum));
  if (spec->has_auto)
    return g_strdup_printf (spec->kind == NPH_SETTING_WHOLE
                                ? _ ("a whole number from %s to %s, or auto")
                                : _ ("a number from %s to %s, or auto"),
                            low, high);
  if (spec->kind == NPH_SETTING_WHOLE)
    return g_strdup_printf (_ ("a whole number from %s to %s"), low, high);
  return g_strdup_printf (_ ("a number from %s to %s"), low, high);
}

NphSettings
nph_settings_default (void)
{
  NphSettings settings = { 0 };

  for (guint i = 0; i < nph_n_setting_specs; i++)
    nph_settings_set (&settings, &nph_setting_specs[i], nph_setting_specs[i].initial);
  return settings;
}

double
nph_settings_get (const NphSettings *self, const NphSettingSpec *spec)
{
  g_return_val_if_fail (self != NULL && spec != NULL, NAN);

  if (spec->kind == NPH_SETTING_REAL)
    return G_STRUCT_MEMBER (double, self, spec->offset);
  if (spec->has_auto && G_STRUCT_MEMBER (guint32, self, spec->offset) == NPH_AUTO_WHOLE)
    return NPH_AUTO;
  return G_STRUCT_MEMBER (guint32, self, spec->offset);
}

static gboolean
in_range (const NphSettingSpec *spec, double value)
{
  return (value >= spec->minimum && value <= spec->maximum) ||
         (spec->has_auto && value == NPH_AUTO);
}

void
nph_settings_set (NphSettings *self, const NphSettingSpec *spec, double value)
{
  g_return_if_fail (in_range (spec, value));

  if (spec->kind == NPH_SETTING_REAL)
    G_STRUCT_MEMBER (double, self, spec->offset) = value;
  else
    G_STRUCT_MEMBER (guint32, self, spec->offset) =
        value == NPH_AUTO ? NPH_AUTO_WHOLE : (guint32) value;
}

static gboolean
refuse (const NphSettingSpec *spec, const char *text, GError **error)
{
  g_autofree char *range = nph_setting_describe_range (spec);
  g_autofree char *shown = nph_key_display (
      NPH_KEY_TEXT, (NphKey){ (const guint8 *) text, strlen (text) }, NPH_QUOTED_CHARS);

  /* Translators: a setting's name, its range, and the value that was given. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s must be %s, not “%s”"), spec->name,
               range, shown);
  return FALSE;
}

static double
parse_value (const NphSettingSpec *spec, const char *text)
{
  char *end;
  double value;

  if (spec->kind == NPH_SETTING_CHOICE)
    {
      for (guint i = 0; i <= (guint) spec->maximum; i++)
        if (g_ascii_strcasecmp (spec->choices[i].name, text) == 0)
          return i;
      return NAN;
    }

  if (spec->has_auto && g_ascii_strcasecmp (text, "auto") == 0)
    return NPH_AUTO;
  value = g_ascii_strtod (text, &end);
  if (end == text || value < 0 || *end != '\0' ||
      (spec->kind == NPH_SETTING_WHOLE && value != floor (value)))
    return NAN;
  return value;
}

gboolean
nph_settings_parse (NphSettings *self, const NphSettingSpec *spec, const char *text, GError **error)
{
  g_return_val_if_fail (self != NULL && spec != NULL && text != NULL, FALSE);

  double value = parse_value (spec, text);

  if (!in_range (spec, value))
    return refuse (spec, text, error);
  nph_settings_set (self, spec, value);
  return TRUE;
}

char *
nph_settings_format (const NphSettings *self, const NphSettingSpec *spec)
{
  g_return_val_if_fail (self != NULL && spec != NULL, NULL);

  double value = nph_settings_get (self, spec);
  char text[NPH_NUMBER_SIZE];

  if (spec->kind == NPH_SETTING_CHOICE && in_range (spec, value))
    return g_strdup (spec->choices[(guint) value].name);
  if (spec->has_auto && value == NPH_AUTO)
    return g_strdup ("auto");
  return g_strdup (nph_format_exact (text, value));
}

gboolean
nph_settings_validate (const NphSettings *self, NphKeyType type, GError **error)
{
  g_return_val_if_fail (self != NULL, FALSE);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    if (!in_range (&nph_setting_specs[i], nph_settings_get (self, &nph_setting_specs[i])))
      {
        g_autofree char *text = nph_settings_format (self, &nph_setting_specs[i]);

        return refuse (&nph_setting_specs[i], text, error);
      }

  if (self->elite >= self->population && !nph_settings_build_directly (self))
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
                   _ ("elite must be from 0 to %u, below the population of %u, not %u"),
                   self->population - 1, self->population, self->elite);
      /* The defaults' share, since an elite of all but one would hardly search. */
      nph_error_set_remedy (error, "elite", "%u", MAX (self->population / 16, 1));
      return FALSE;
    }
  if (self->hash == NPH_HASH_IDENTITY && type != NPH_KEY_INTEGER && type != NPH_KEY_PAIRS)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("the identity hash takes integer keys only. Choose another hash, or "
                              "the key type integer"));
      nph_error_set_remedy (error, "hash", "mix");
      return FALSE;
    }
  return TRUE;
}

gboolean
nph_settings_apply (const NphSettings *self, const NphSettingSpec *spec)
{
  g_return_val_if_fail (self != NULL && spec != NULL, FALSE);

  return spec->applies == NULL || spec->applies (self);
}

guint32
nph_settings_count_auto_genes (const NphSettings *self, guint32 n_keys)
{
  g_return_val_if_fail (self != NULL, 0);

  /* One gene to 2.5 keys fills a table nearly full; one to 3 is enough at the usual fills. */
  return nph_settings_build_directly (self) ? (2 * n_keys + 4) / 5 : (n_keys + 2) / 3;
}

NphSettings
nph_settings_resolve (const NphSettings *self, guint32 n_keys)
{
  g_return_val_if_fail (self != NULL, nph_settings_default ());

  gboolean genes = nph_settings_have_genes (self);
  NphSettings settings = *self;

  settings.perfect = nph_settings_build_directly (self) ? NPH_SWITCH_ON : NPH_SWITCH_OFF;
  settings.repair = self->repair == NPH_SWITCH_OFF ? NPH_SWITCH_OFF : NPH_SWITCH_ON;
  if (genes && (self->genes == 0 || self->genes == NPH_AUTO_WHOLE))
    settings.genes = n_keys > 0 ? nph_settings_count_auto_genes (self, n_keys) : NPH_AUTO_WHOLE;
  /* With every key in its first slot, all placements give the same table. */
  if (nph_settings_build_directly (self))
    settings.placement = NPH_PLACEMENT_ORDER;
  if (self->selection == NPH_SELECTION_AUTO)
    settings.selection = genes ? NPH_SELECTION_TOURNAMENT : NPH_SELECTION_ROULETTE;
  if (self->crossover == NPH_CROSSOVER_AUTO)
    settings.crossover = genes ? NPH_CROSSOVER_UNIFORM : NPH_CROSSOVER_HALF;
  if (self->mutation == NPH_AUTO && (!genes || settings.repair == NPH_SWITCH_ON))
    settings.mutation = USUAL_MUTATION;
  else if (self->mutation == NPH_AUTO && settings.genes != NPH_AUTO_WHOLE)
    settings.mutation = 1.0 / settings.genes;
  return settings;
}

gboolean
nph_settings_same_result (const NphSettings *a, const NphSettings *b)
{
  g_return_val_if_fail (a != NULL && b != NULL, FALSE);

  NphSettings one = nph_settings_resolve (a, 0), other = nph_settings_resolve (b, 0);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];

      if (!spec->same_result && nph_settings_apply (&one, spec) &&
          nph_settings_get (&one, spec) != nph_settings_get (&other, spec))
        return FALSE;
    }
  return TRUE;
}

gboolean
nph_settings_are_new (const NphSettings *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return nph_settings_have_genes (self) || self->method == NPH_METHOD_CLIMB ||
         (self->method == NPH_METHOD_GENETIC &&
          nph_settings_resolve (self, 0).crossover != NPH_CROSSOVER_HALF);
}

gboolean
nph_settings_build_directly (const NphSettings *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->perfect == NPH_SWITCH_ON;
}

gboolean
nph_settings_have_genes (const NphSettings *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->genes != 0 || nph_settings_build_directly (self);
}

gboolean
nph_settings_stops_early (const NphSettings *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  if (self->early_stop == NPH_SWITCH_AUTO)
    return self->placement != NPH_PLACEMENT_ORDER || nph_settings_have_genes (self);
  return self->early_stop == NPH_SWITCH_ON;
}
