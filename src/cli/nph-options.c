#include "cli/nph-options.h"

#include "cli/nph-terminal.h"
#include "export/nph-export.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The shortest start of a name that is taken for the name. */
#define MIN_PREFIX 3

/* Takes a setting or a reading option. With no @value, --NAME stands for on and --no-NAME for off.
 */
static gboolean
take_option (const char *option, const char *value, gpointer data, GError **error)
{
  static const char *const shaping[] = { "hash", "fill", "max-slots", "genes", "early-stop", NULL };
  NphOptions *self = data;
  gboolean off = g_str_has_prefix (option, "--no-");
  const char *name = option + strlen (off ? "--no-" : "--");
  const NphSettingSpec *setting = nph_setting_find (name);

  if (value == NULL)
    value = off ? "off" : "on";
  self->fill_given |= g_str_equal (name, "fill");
  self->shape_given |= g_strv_contains (shaping, name);
  if (setting != NULL
          ? nph_settings_parse (&self->settings, setting, value, error)
          : nph_read_options_set (&self->read, nph_read_option_find (name), value, error))
    return TRUE;
  g_prefix_error (error, "--");
  return FALSE;
}

/* The options as they are being listed. */
typedef struct
{
  NphOptions *options;
  const NphUsage *usage;
  GOptionContext *context;
  GOptionGroup *most_used; /* nullable */
  GOptionGroup *group;     /* the latest */
  GPtrArray *texts;        /* GOption does not copy strings */
} Listing;

/* Takes @text, and returns it for as long as the options are parsed. */
static const char *
keep (Listing *self, char *text)
{
  g_ptr_array_add (self->texts, text);
  return text;
}

static void
begin_group (Listing *self, const char *title)
{
  g_autofree char *heading = g_strconcat (title, ":", NULL);

  self->group = g_option_group_new (title, heading, "", self->options, NULL);
  g_option_context_add_group (self->context, self->group);
}

static void
add_entries (Listing *self, const GOptionEntry *entries)
{
  for (; entries->long_name != NULL; entries++)
    {
      const GOptionEntry one[] = { *entries, { NULL } };
      gboolean first =
          self->most_used != NULL && g_strv_contains (self->usage->most_used, entries->long_name);

      g_option_group_add_entries (first ? self->most_used : self->group, one);
    }
}

static char *
describe_setting (const NphSettings *defaults, const NphSettingSpec *spec)
{
  g_autofree char *range = nph_setting_describe_range (spec);
  g_autofree char *value = nph_settings_format (defaults, spec);

  if (spec->is_switch)
    /* Translators: a switch's explanation, and its default. */
    return g_strdup_printf (_ ("%s (default: %s)"), _ (spec->choices[NPH_SWITCH_ON].help),
                            _ (spec->choices[NPH_SWITCH_AUTO].help));
  if (spec->zero_label != NULL && nph_settings_get (defaults, spec) == 0)
    /* Translators: a setting's explanation, its range, and what 0 means. */
    return g_strdup_printf (_ ("%s (%s; default 0: %s)"), _ (spec->help), range,
                            _ (spec->zero_label));
  /* Translators: a setting's explanation, its range, and its default. */
  return g_strdup_printf (_ ("%s (%s; default %s)"), _ (spec->help), range, value);
}

/* @placeholder is NULL for a switch. Values are taken as file names, since GOption refuses other
 * text that is not in the locale's encoding, and build systems run in the C locale. */
static void
add_option (Listing *self, const char *name, const char *help, const char *placeholder)
{
  const GOptionEntry entries[] = {
    { name, 0, placeholder != NULL ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
      G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION (gpointer) take_option, help, placeholder },
    { NULL },
  };

  add_entries (self, entries);
}

static void
add_negation (Listing *self, const char *name, const char *help)
{
  add_option (self, keep (self, g_strconcat ("no-", name, NULL)), help, NULL);
}

static void
add_settings (Listing *self, NphSettingGroup which)
{
  begin_group (self, nph_setting_group_label (which));
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      const char *placeholder = spec->kind == NPH_SETTING_CHOICE ? _ ("NAME") : "N";

      if (spec->group != which)
        continue;
      add_option (self, spec->name, keep (self, describe_setting (&self->options->settings, spec)),
                  spec->is_switch ? NULL : placeholder);
      if (spec->is_switch)
        add_negation (self, spec->name, _ (spec->choices[NPH_SWITCH_OFF].help));
    }
}

static void
add_input (Listing *self)
{
  begin_group (self, _ ("Input"));
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];

      add_option (self, spec->name, _ (spec->help),
                  spec->placeholder != NULL ? _ (spec->placeholder) : NULL);
      if (spec->negated_help != NULL)
        add_negation (self, spec->name, _ (spec->negated_help));
    }
}

/* The help of -o for the commands that export a run. It names the tables first. */
static const char *
describe_exports (Listing *self)
{
  g_autoptr (GPtrArray) extensions = g_ptr_array_new ();
  g_autofree char *others = NULL;
  const char *last;
  gint n_tables = 0;

  for (guint i = 0; i < nph_n_export_formats; i++)
    g_ptr_array_insert (extensions,
                        nph_export_formats[i].holds & NPH_EXPORT_TABLE ? n_tables++ : -1,
                        (gpointer) nph_export_formats[i].extension);
  last = g_steal_pointer (&extensions->pdata[extensions->len - 1]);
  others = g_strjoinv (", ", (char **) extensions->pdata);
  /* Translators: a list of file name extensions, and the last of them. */
  return keep (self,
               g_strdup_printf (_ ("Write a %1$s or %2$s file; may be repeated"), others, last));
}

static void
add_groups (Listing *listing)
{
  NphOptions *self = listing->options;
  NphOptionSet set = listing->usage->options;
  gboolean tables = set >= NPH_OPTIONS_RUN;
  const GOptionEntry cost[] = {
    { "search", 0, 0, G_OPTION_ARG_FILENAME, &self->search,
      _ ("Real queries to tune for, in place of generated ones"), _ ("FILE") },
    { NULL },
  };
  const GOptionEntry output[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &self->json, _ ("Print the result as JSON") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &self->outputs,
      tables ? describe_exports (listing)
             : _ ("Write a .json, .csv, .png, .svg or .pdf file; may be repeated"),
      _ ("FILE") },
    { "name", 0, tables ? 0 : G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &self->name,
      _ ("What a header’s names start with (default: its file’s stem)"), _ ("PREFIX") },
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &self->quiet, _ ("Print no summary, progress or notes") },
    { NULL },
  };
  const GOptionEntry code[] = {
    { "enum", 0, 0, G_OPTION_ARG_NONE, &self->with_enum,
      _ ("Name each key’s index with a constant, such as PREFIX_WHILE") },
    { "value-type", 0, 0, G_OPTION_ARG_FILENAME, &self->value_type,
      _ ("Take each value as a C initializer of this type, for PREFIX_find"), _ ("TYPE") },
    { "include", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->includes,
      _ ("Include a header that the values need; may be repeated"), _ ("FILE") },
    { NULL },
  };
  const GOptionEntry genome[] = {
    { "k", 'k', 0, G_OPTION_ARG_FILENAME, &self->k_text, _ ("Use this k, in decimal or as 0x…"),
      "K" },
    { "genome", 0, 0, G_OPTION_ARG_FILENAME, &self->genome_path,
      _ ("Use the k and the genes in a .txt file that nph wrote"), _ ("FILE") },
    { NULL },
  };

  if (listing->usage->most_used != NULL)
    {
      begin_group (listing, _ ("Most used"));
      listing->most_used = listing->group;
    }
  if (set >= NPH_OPTIONS_INPUT)
    add_input (listing);
  if (set < NPH_OPTIONS_REPORT)
    return;
  add_settings (listing, NPH_GROUP_TABLE);
  if (set == NPH_OPTIONS_GENOME)
    add_entries (listing, genome);
  add_settings (listing, NPH_GROUP_COST);
  add_entries (listing, cost);
  add_settings (listing, NPH_GROUP_SEARCH);
  begin_group (listing, _ ("Output"));
  add_entries (listing, output);
  if (tables)
    add_entries (listing, code);
}

gboolean
nph_name_is_misspelt (const char *typed, const char *name)
{
  gsize same = 0;
  const char *rest, *wanted;

  while (typed[same] != '\0' && g_ascii_tolower (typed[same]) == name[same])
    same++;
  rest = typed + same;
  wanted = name + same;
  if (*rest == '\0')
    return same >= MIN_PREFIX;
  if (*wanted == '\0')
    return rest[1] == '\0';
  /* A letter too many, too few or wrong, or two that are swapped. */
  return g_str_equal (rest + 1, wanted) || g_str_equal (rest, wanted + 1) ||
         g_str_equal (rest + 1, wanted + 1) ||
         (rest[0] == wanted[1] && rest[1] == wanted[0] && g_str_equal (rest + 2, wanted + 2));
}

static GStrv
list_long_options (GOptionContext *context)
{
  g_autofree char *help = g_option_context_get_help (context, FALSE, NULL);
  g_autoptr (GRegex) regex = g_regex_new ("^  (?:-., )?--([a-z0-9-]+)", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (regex, help, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *name = g_match_info_fetch (match, 1);

      g_strv_builder_add (names, name);
    }
  return g_strv_builder_end (names);
}

/* Rewords @unknown if the option is nearly right. */
static void
suggest_option (GOptionContext *context, char **arguments, GError *unknown)
{
  g_auto (GStrv) names = list_long_options (context);

  for (char **argument = arguments; *argument != NULL; argument++)
    {
      const char *start = *argument + strspn (*argument, "-");
      g_autofree char *typed = g_strndup (start, strcspn (start, "="));

      if (start == *argument || !g_str_has_suffix (unknown->message, *argument) ||
          !g_utf8_validate (*argument, -1, NULL))
        continue;
      g_strdelimit (typed, "_", '-');
      for (char **name = names; *name != NULL; name++)
        if (nph_name_is_misspelt (typed, *name))
          {
            g_free (unknown->message);
            unknown->message = g_strdup_printf (_ ("there is no option %1$s. Did you mean --%2$s?"),
                                                *argument, *name);
            return;
          }
    }
}

/* A command that has a @usage line for its operands takes one. */
static gboolean
check_operands (char **operands, const char *usage, GError **error)
{
  guint count = g_strv_length (operands), wanted = *usage != '\0';
  g_autofree char *extra = count > wanted ? g_filename_display_name (operands[wanted]) : NULL;

  if (count < wanted)
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                 _ ("a file is missing. Usage: %s %s"), g_get_prgname (), usage);
  else if (count > wanted)
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                 _ ("“%s” is one argument too many. Usage: %s %s"), extra, g_get_prgname (), usage);
  return count == wanted;
}

gboolean
nph_options_parse (NphOptions *self, const NphUsage *usage, char **arguments, GError **error)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_auto (GStrv) remaining = g_strdupv (arguments);
  g_autofree char *summary =
      g_strconcat (usage->summary, "\n\n", _ ("Examples:"), "\n", usage->examples, NULL);
  GError *failure = NULL;
  gboolean help = FALSE;
  const GOptionEntry entries[] = {
    { "help", 'h', 0, G_OPTION_ARG_NONE, &help, _ ("Show this help") },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->operands, NULL,
      usage->operands },
    { NULL },
  };

  /* GOption's own --help would hide the groups. */
  g_option_context_set_help_enabled (context, FALSE);
  g_option_context_set_summary (context, summary);
  if (usage->entries != NULL)
    g_option_context_add_main_entries (context, usage->entries, NULL);
  g_option_context_add_main_entries (context, entries, NULL);
  add_groups (&(Listing){ self, usage, context, .texts = texts });

  if (!g_option_context_parse_strv (context, &remaining, &failure))
    {
      if (g_error_matches (failure, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION))
        suggest_option (context, arguments, failure);
      g_propagate_error (error, failure);
      return FALSE;
    }
  if (help)
    {
      char *text = g_option_context_get_help (context, FALSE, NULL);

      nph_terminal_print_help (text);
      g_free (text);
      exit (fflush (stdout) != 0 || ferror (stdout));
    }

  if (self->operands == NULL)
    self->operands = g_new0 (char *, 1);
  if (self->outputs == NULL)
    self->outputs = g_new0 (char *, 1);
  if (nph_settings_build_directly (&self->settings) && !self->fill_given)
    self->settings.fill = NPH_PERFECT_FILL;
  return (usage->any_operands || check_operands (self->operands, usage->operands, error)) &&
         nph_settings_validate (&self->settings, self->read.key_type, error);
}

static NphKeyFile *
read_file (const char *path, NphReadOptions read, gboolean quiet, GError **error)
{
  NphKeyFile *file = nph_key_file_read (path, &read, NULL, error);

  if (file != NULL && !quiet)
    nph_terminal_notes (file->name, file->notes);
  return file;
}

NphWorkload *
nph_options_read_workload (const NphOptions *self, GError **error)
{
  g_autoptr (NphKeyFile) keys = NULL, queries = NULL;

  if (g_str_equal (self->operands[0], "-") && g_strcmp0 (self->search, "-") == 0)
    {
      g_set_error_literal (
          error, NPH_ERROR, NPH_ERROR_SETTING,
          _ ("the keys and --search cannot both be standard input. Give one as a file"));
      return NULL;
    }

  keys = read_file (self->operands[0], self->read, self->quiet, error);
  if (keys == NULL)
    return NULL;
  if (self->search != NULL && nph_key_set_get_size (keys->keys) > 0)
    {
      queries = read_file (self->search, nph_key_file_query_options (keys, self->search),
                           self->quiet, error);
      if (queries == NULL)
        return NULL;
    }
  return nph_workload_new (keys, NULL, queries, NULL);
}

void
nph_options_clear (NphOptions *self)
{
  g_free (self->k_text);
  g_free (self->genome_path);
  g_free (self->search);
  g_free (self->name);
  g_free (self->value_type);
  g_strfreev (self->includes);
  g_strfreev (self->outputs);
  g_strfreev (self->operands);
}
