#include "cli/nph-commands.h"

#include "cli/nph-outputs.h"
#include "cli/nph-terminal.h"
#include "core/nph-english.h"
#include "formats/nph-save.h"
#include "learn/nph-formula.h"
#include "learn/nph-trace-formats.h"
#include "learn/stepper/nph-script.h"

#include <glib/gi18n.h>
#include <string.h>

#define DEFAULT_SLOTS 11
#define MAX_WORD_CHARS 40

/* The options as they were typed. */
typedef struct
{
  char *method, *slots, *insert_at, *grow_at, *hash, *k;
  char *formulas[NPH_N_PARTS];
} Typed;

static void
typed_clear (Typed *self)
{
  g_free (self->method);
  g_free (self->slots);
  g_free (self->insert_at);
  g_free (self->grow_at);
  g_free (self->hash);
  g_free (self->k);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    g_free (self->formulas[part]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Typed, typed_clear)

/* Returns (transfer full) @arguments with a space, which keys lose again, before each negative
 * number that is not an option's value. Otherwise it would be taken for an option. */
static GStrv
shield_negative_keys (char **arguments, const GOptionEntry *entries)
{
  GStrv shielded = g_strdupv (arguments);

  for (char **word = shielded + 1; *word != NULL; word++)
    {
      gboolean is_key = **word == '-' && g_ascii_isdigit ((*word)[1]);

      for (const GOptionEntry *entry = entries; entry->long_name != NULL; entry++)
        if (entry->arg != G_OPTION_ARG_NONE && g_str_has_prefix (word[-1], "--") &&
            g_str_equal (word[-1] + 2, entry->long_name))
          is_key = FALSE;
      if (is_key)
        {
          g_autofree char *bare = *word;

          *word = g_strconcat (" ", bare, NULL);
        }
    }
  return shielded;
}

/* Returns (transfer full) the names, with commas between. */
static char *
list_methods (void)
{
  const char *names[NPH_N_SCHEMES + 1] = { NULL };

  for (NphScheme scheme = 0; scheme < NPH_N_SCHEMES; scheme++)
    names[scheme] = nph_schemes[scheme].name;
  return g_strjoinv (", ", (char **) names);
}

static gboolean
refuse (const char *option, const char *wanted, const char *typed, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (typed, -1);

  /* Translators: an option, what it takes, and what was typed. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("--%1$s takes %2$s, not “%3$s”"), option,
               wanted, shown);
  return FALSE;
}

static gboolean
read_method (const char *text, NphScheme *scheme, GError **error)
{
  g_autofree char *names = list_methods ();
  g_autofree char *wanted = g_strdup_printf (_ ("one of: %s"), names);

  for (*scheme = 0; *scheme < NPH_N_SCHEMES; ++*scheme)
    if (g_str_equal (text, nph_schemes[*scheme].name))
      return TRUE;
  return refuse ("method", wanted, text, error);
}

static gboolean
read_whole (const char *option,
            const char *text,
            guint32 least,
            guint32 most,
            guint32 *number,
            GError **error)
{
  g_autofree char *wanted = g_strdup_printf (_ ("a whole number from %u to %u"), least, most);
  gboolean is_hex = g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 value;

  if (!g_ascii_string_to_unsigned (text + (is_hex ? 2 : 0), is_hex ? 16 : 10, least, most, &value,
                                   NULL))
    return refuse (option, wanted, text, error);
  *number = (guint32) value;
  return TRUE;
}

/* Chains may hold more keys than there are slots. */
static gboolean
read_load (const char *text, NphTraceSetup *setup, GError **error)
{
  gboolean is_bounded = !nph_schemes[setup->scheme].has_lists;
  char *end;

  setup->grow_at = g_ascii_strtod (text, &end);
  if (*end == '/')
    setup->grow_at /= g_ascii_strtod (end + 1, &end);
  if (*end == '\0' && setup->grow_at > 0 && setup->grow_at <= (is_bounded ? 1 : NPH_TRACE_MAX_KEYS))
    return TRUE;
  return refuse ("grow-at",
                 is_bounded ? _ ("a load factor above 0 and at most 1, such as 0.75 or 2/3")
                            : _ ("a load factor above 0, such as 0.75 or 2"),
                 text, error);
}

static gboolean
read_hash (const char *text, NphHashKind *hash, GError **error)
{
  NphSettings settings = nph_settings_default ();

  if (!nph_settings_parse (&settings, nph_setting_find ("hash"), text, error))
    {
      g_prefix_error (error, "--");
      return FALSE;
    }
  *hash = settings.hash;
  return TRUE;
}

static gboolean
read_setup (const Typed *typed, NphTraceSetup *setup, GError **error)
{
  if (typed->method != NULL && !read_method (typed->method, &setup->scheme, error))
    return FALSE;
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    setup->formulas[part] = typed->formulas[part];
  setup->insert_at_head = g_strcmp0 (typed->insert_at, "head") == 0;
  if (typed->insert_at != NULL && !setup->insert_at_head && !g_str_equal (typed->insert_at, "tail"))
    return refuse ("insert-at", _ ("head or tail"), typed->insert_at, error);
  if (typed->k != NULL && !nph_schemes[setup->scheme].uses_k)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("%s has no k. Leave out --k"),
                   nph_schemes[setup->scheme].name);
      return FALSE;
    }
  return (typed->slots == NULL || read_whole ("slots", typed->slots, NPH_TRACE_MIN_SLOTS,
                                              NPH_TRACE_MAX_SLOTS, &setup->n_slots, error)) &&
         (typed->k == NULL || read_whole ("k", typed->k, 0, G_MAXUINT32, &setup->k, error)) &&
         (typed->grow_at == NULL || read_load (typed->grow_at, setup, error)) &&
         (typed->hash == NULL || read_hash (typed->hash, &setup->hash, error));
}

/* Makes bad usage of @mistake, with its formula and carets under the place. @option is nullable. */
static gboolean
mark_mistake (const GError *mistake, const char *option, GError **error)
{
  const NphFormulaMark *mark = nph_formula_error_get_mark (mistake);
  g_autoptr (GString) message = g_string_new (NULL);

  if (option != NULL)
    g_string_append_printf (message, "--%s: ", option);
  g_string_append (message, mistake->message);
  if (mark != NULL)
    {
      g_string_append (message, "\n  ");
      for (const char *at = mark->text; *at != '\0'; at = g_utf8_next_char (at))
        g_string_append_unichar (
            message, g_unichar_isprint (g_utf8_get_char (at)) ? g_utf8_get_char (at) : ' ');
      g_string_append_printf (message, "\n  %*s", (int) mark->start, "");
      for (guint i = 0; i < MAX (mark->length, 1); i++)
        g_string_append_c (message, '^');
    }
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING, message->str);
  return FALSE;
}

static gboolean
check_formulas (const NphTraceSetup *setup, GError **error)
{
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL)
      {
        g_autoptr (GError) mistake = NULL;
        g_autoptr (NphFormula) formula = nph_formula_parse (setup->formulas[part], &mistake);

        if (formula == NULL)
          return mark_mistake (mistake, nph_part_names[part], error);
      }
  return TRUE;
}

enum
{
  FORMAT_TEX = NPH_IMAGE_PDF + 1,
  FORMAT_TIKZ,
  FORMAT_JSON,
};

static int
find_format (const char *path, GError **error)
{
  static const char *const extensions[] = { NPH_IMAGE_EXTENSIONS, ".tex", ".tikz", ".json", NULL };

  return nph_outputs_find_format (path, extensions, error);
}

static gboolean
check_outputs (char **paths, GError **error)
{
  for (; *paths != NULL; paths++)
    {
      int format = find_format (*paths, error);

      if (format < 0 || !nph_save_check (*paths, error) ||
          (format < FORMAT_TEX && nph_reports_get (error) == NULL))
        return FALSE;
    }
  return TRUE;
}

static GBytes *
make_json (const NphTrace *trace)
{
  g_autoptr (NphTrace) english = NPH_IN_ENGLISH (
      nph_trace_new (trace->keys, &trace->setup, trace->operations, trace->n_operations));

  return nph_trace_to_json (english);
}

static gboolean
write_output (gconstpointer trace, const char *path, GError **error)
{
  int format = find_format (path, NULL);
  const NphReports *reports;
  g_autoptr (GBytes) content = NULL;

  if (format == FORMAT_JSON)
    content = make_json (trace);
  else if (format >= FORMAT_TEX)
    content = nph_trace_to_tikz (trace, format == FORMAT_TEX);
  else if ((reports = nph_reports_get (error)) != NULL)
    content = reports->trace ((NphTrace *) trace, (NphImageFormat) format, error);
  return content != NULL && nph_save (path, content, error);
}

/* A word such as "delete" would otherwise change where every number lands, in silence. */
static void
note_stray_word (const NphKeySet *keys)
{
  g_autofree char *word = NULL;
  gboolean has_number = FALSE;
  NphKeyNumber number;

  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    if (nph_key_read_number (keys, i, &number))
      has_number = TRUE;
    else if (word == NULL)
      word = nph_key_display (NPH_KEY_TEXT, nph_key_set_get (keys, i), MAX_WORD_CHARS);
  if (has_number && word != NULL)
    nph_terminal_message (
        _ ("“%s” is neither a 64-bit whole number nor one of insert, search, remove "
           "and resize, so all keys are taken as text"),
        word);
}

static gboolean
run (const NphOptions *options, const Typed *typed, NphTraceSetup *setup, GError **error)
{
  g_autoptr (NphScript) script = nph_script_new ((const char *const *) options->operands, error);
  g_autoptr (NphTrace) trace = NULL;
  gboolean written;

  if (script == NULL)
    return FALSE;
  setup->hash = nph_trace_default_hash (script->keys);
  if (!read_setup (typed, setup, error) || !check_formulas (setup, error) ||
      !nph_trace_check (setup, script->operations, script->n_operations, error) ||
      !check_outputs (options->outputs, error))
    return FALSE;

  note_stray_word (script->keys);
  trace = nph_trace_new (script->keys, setup, script->operations, script->n_operations);
  if (trace->error != NULL)
    return mark_mistake (trace->error, NULL, error);
  written = nph_outputs_write (options, write_output, trace, error);
  if (options->json)
    nph_outputs_print (make_json (trace));
  else if (!options->quiet)
    nph_outputs_print (nph_trace_to_text (trace));
  return written;
}

gboolean
nph_command_trace (char **arguments, GError **error)
{
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_auto (Typed) typed = { NULL };
  NphTraceSetup setup = { .scheme = NPH_SCHEME_LINEAR, .n_slots = DEFAULT_SLOTS };
  g_autofree char *methods = list_methods ();
  g_autofree char *method_help = g_strdup_printf (
      _ ("How keys are stored (one of: %s; default %s)"), methods, nph_schemes[setup.scheme].name);
  g_autofree char *slots_help =
      g_strdup_printf (_ ("The table’s size, prime or not (%d to %d; default %d)"),
                       NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS, DEFAULT_SLOTS);
  g_autofree char *hashes = nph_setting_describe_range (nph_setting_find ("hash"));
  g_autofree char *hash_help = g_strdup_printf (
      _ ("For what has no formula (%s; default identity for numbers, else mix)"), hashes);
  const GOptionEntry entries[] = {
    { "method", 0, 0, G_OPTION_ARG_FILENAME, &typed.method, method_help, _ ("NAME") },
    { "slots", 0, 0, G_OPTION_ARG_FILENAME, &typed.slots, slots_help, "N" },
    { "h1", 0, 0, G_OPTION_ARG_FILENAME, &typed.formulas[NPH_PART_H1],
      _ ("The start (default for numbers: k mod m)"), _ ("FORMULA") },
    { "h2", 0, 0, G_OPTION_ARG_FILENAME, &typed.formulas[NPH_PART_H2],
      _ ("The step (default for numbers: 1 + k mod (m - 1)), or cuckoo’s slot in its second table"),
      _ ("FORMULA") },
    { "offset", 0, 0, G_OPTION_ARG_FILENAME, &typed.formulas[NPH_PART_OFFSET],
      _ ("Added to the start at attempt i (default: i for linear and i^2 for quadratic probing)"),
      _ ("FORMULA") },
    { "insert-at", 0, 0, G_OPTION_ARG_FILENAME, &typed.insert_at,
      _ ("Where a key joins a chain (one of: tail, head; default tail)"), _ ("END") },
    { "grow-at", 0, 0, G_OPTION_ARG_FILENAME, &typed.grow_at,
      _ ("Past this load factor, grow to the next prime after twice the size"), _ ("LOAD") },
    { "hash", 0, 0, G_OPTION_ARG_FILENAME, &typed.hash, hash_help, _ ("NAME") },
    { "k", 'k', 0, G_OPTION_ARG_FILENAME, &typed.k,
      _ ("The constant of near-perfect hashing, in decimal or as 0x…"), "K" },
    { "allow-zero-step", 0, 0, G_OPTION_ARG_NONE, &setup.allow_zero_step,
      _ ("Show a pitfall: a hash may give a step of 0") },
    { "no-tombstones", 0, 0, G_OPTION_ARG_NONE, &setup.no_tombstones,
      _ ("Show a pitfall: removing a key empties its slot") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &options.json, _ ("Print the result as JSON") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options.outputs,
      _ ("Write the steps as .pdf or .json, or the table as .svg, .png, .tex or .tikz; may be "
         "repeated"),
      _ ("FILE") },
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &options.quiet, _ ("Print no steps or table") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("[KEY…]"),
    .any_operands = TRUE,
    .summary = _ (
        "Work a textbook’s problem, and print each step and the table.\n\n"
        "Keys are inserted until one of the words insert, search and remove changes that, and "
        "“resize N” rehashes. For such a word as a key, write “:remove”.\n\n"
        "A formula has k for the key, m for the slots and i for the attempt, with + - * / ^ mod, "
        "floor, ceil, frac and sqrt. For text keys it has letter, length, sum, horner(b) and "
        "fold(n)."),
    .examples = "  nph trace --method double-hashing --slots 11 --h2 '7 - k mod 7' 10 22 21\n"
                "  nph trace --slots 10 5 26 75 remove 26 search 75 -o steps.pdf\n"
                "  nph trace --method chaining --slots 5 --h1 '11 letter' E A S Y -o table.tex",
    .entries = entries,
  };
  g_auto (GStrv) shielded = shield_negative_keys (arguments, entries);

  return nph_options_parse (&options, &usage, shielded, error) &&
         run (&options, &typed, &setup, error);
}
