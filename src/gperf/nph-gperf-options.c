#include "gperf/nph-gperf-options.h"

#include "core/nph-base.h"

#include <getopt.h>
#include <stdio.h>

/* getopt_long() returns this plus the row for a long option. */
#define FIRST_ROW 256
/* As the name of a declaration: that of the long option. */
#define SAME ""

typedef struct
{
  NphGperfOption option;
  char letter;
  const char *name;
  const char *declaration;
  const char *argument;
  const char *help; /* NULL for old spellings and hints */
  const char *fallback;
} Spec;

/* clang-format off */
static const Spec specs[] = {
  { NPH_GPERF_OUTPUT, 0, "output-file", NULL, "FILE", "Write to FILE; - is standard output", "-" },
  { NPH_GPERF_DELIMITERS, 'e', "delimiters", SAME, "CHARS", "What may end a keyword, in place of a comma", NULL },
  { NPH_GPERF_STRUCT, 't', "struct-type", SAME, NULL, "Each keyword has an entry of the source's struct", NULL },
  { NPH_GPERF_OMIT_STRUCT, 'T', "omit-struct-type", SAME, NULL, "Leave out the struct's definition", NULL },
  { NPH_GPERF_IGNORE_CASE, 0, "ignore-case", SAME, NULL, "Match ASCII letters in either case", NULL },
  { NPH_GPERF_DUPLICATES, 'D', "duplicates", NULL, NULL, "Keep repeated keywords, side by side", NULL },
  { NPH_GPERF_SEVEN_BIT, '7', "seven-bit", "7bit", NULL, "Refuse keywords that are not ASCII", NULL },
  { NPH_GPERF_LANGUAGE, 'L', "language", SAME, "NAME", "ANSI-C, C or C++", "ANSI-C" },
  { NPH_GPERF_LOOKUP_NAME, 'N', "lookup-function-name", SAME, "NAME", "The lookup function", "in_word_set" },
  { NPH_GPERF_HASH_NAME, 'H', "hash-function-name", SAME, "NAME", "The hash function", "hash" },
  { NPH_GPERF_CLASS_NAME, 'Z', "class-name", SAME, "NAME", "The class, in C++", "Perfect_Hash" },
  { NPH_GPERF_WORDS_NAME, 'W', "word-array-name", SAME, "NAME", "The word list", "wordlist" },
  { NPH_GPERF_LENGTHS_NAME, 0, "length-table-name", SAME, "NAME", "The lengths, with -l -G", "lengthtable" },
  { NPH_GPERF_POOL_NAME, 'Q', "string-pool-name", SAME, "NAME", "The string pool, with -P", "stringpool" },
  { NPH_GPERF_CONSTANTS_PREFIX, 0, "constants-prefix", SAME, "TEXT", "Put TEXT before the constants' names", "" },
  { NPH_GPERF_LENGTHS, 'l', "compare-lengths", SAME, NULL, "Strings need no final NUL, and may hold NULs", NULL },
  { NPH_GPERF_STRNCMP, 'c', "compare-strncmp", SAME, NULL, "Strings need no final NUL", NULL },
  { NPH_GPERF_READONLY, 'C', "readonly-tables", SAME, NULL, "Make the word list const", NULL },
  { NPH_GPERF_ENUM, 'E', "enum", SAME, NULL, "Put the constants in an enum, not in macros", NULL },
  { NPH_GPERF_INCLUDES, 'I', "includes", SAME, NULL, "Include <string.h>", NULL },
  { NPH_GPERF_GLOBAL, 'G', "global-table", SAME, NULL, "Put the word list outside the lookup function", NULL },
  { NPH_GPERF_PIC, 'P', "pic", SAME, NULL, "Store keywords as offsets into the string pool", NULL },
  { NPH_GPERF_HELP, 'h', "help", NULL, NULL, "Show this help", NULL },
  { NPH_GPERF_VERSION, 'v', "version", NULL, NULL, "Show the version", NULL },
  { NPH_GPERF_LOOKUP_NAME, 0, "lookup-fn-name", NULL, "NAME", NULL, NULL },
  { NPH_GPERF_HASH_NAME, 0, "hash-fn-name", NULL, "NAME", NULL, NULL },
  { NPH_GPERF_LENGTHS, 0, "compare-strlen", NULL, NULL, NULL, NULL },
  /* The lookup reads no member of the struct, and the word list has no empty entries. */
  { NPH_GPERF_IGNORED, 'K', "slot-name", SAME, "NAME", NULL, NULL },
  { NPH_GPERF_IGNORED, 'F', "initializer-suffix", SAME, "TEXT", NULL, NULL },
  { NPH_GPERF_IGNORED, 0, "null-strings", SAME, NULL, NULL, NULL },
  /* These steer gperf's own search. */
  { NPH_GPERF_IGNORED, 'S', "switch", SAME, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 'k', "key-positions", NULL, "LIST", NULL, NULL },
  { NPH_GPERF_IGNORED, 'm', "multiple-iterations", NULL, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 'i', "initial-asso", NULL, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 'j', "jump", NULL, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 's', "size-multiple", NULL, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 'f', "fast", NULL, "N", NULL, NULL },
  { NPH_GPERF_IGNORED, 'n', "no-strlen", NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'o', "occurrence-sort", NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'O', "optimized-collision-resolution", NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'r', "random", NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'd', "debug", NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'p', NULL, NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'g', NULL, NULL, NULL, NULL, NULL },
  { NPH_GPERF_IGNORED, 'a', NULL, NULL, NULL, NULL, NULL },
};
/* clang-format on */

void
nph_gperf_options_clear (NphGperfOptions *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->values); i++)
    g_clear_pointer (&self->values[i], g_free);
}

static void
set (NphGperfOptions *self, NphGperfOption option, const char *value)
{
  g_free (self->values[option]);
  self->values[option] = g_strdup (value);
}

static const Spec *
find_option (int code)
{
  for (gsize i = 0; i < G_N_ELEMENTS (specs); i++)
    if (code == specs[i].letter || code == FIRST_ROW + (int) i)
      return &specs[i];
  return NULL;
}

gboolean
nph_gperf_options_parse (NphGperfOptions *self, int argc, char **argv)
{
  struct option names[G_N_ELEMENTS (specs) + 1] = { 0 }, *name = names;
  g_autoptr (GString) letters = g_string_new (NULL);
  int code;

  for (const Spec *spec = specs; spec < specs + G_N_ELEMENTS (specs); spec++)
    {
      /* Spellings of one option share a code, so that their common start is not ambiguous. */
      const Spec *first = specs;

      while (first != spec && (first->option != spec->option || spec->option == NPH_GPERF_IGNORED))
        first++;
      if (spec->name != NULL)
        *name++ = (struct option){ spec->name, spec->argument ? required_argument : no_argument,
                                   NULL, FIRST_ROW + (int) (first - specs) };
      if (spec->letter != 0)
        g_string_append_printf (letters, "%c%s", spec->letter, spec->argument ? ":" : "");
    }
  while ((code = getopt_long (argc, argv, letters->str, names, NULL)) != -1)
    {
      const Spec *spec = find_option (code);

      if (spec == NULL)
        {
          fputs ("nph-gperf --help lists the options.\n", stderr);
          return FALSE;
        }
      set (self, spec->option, spec->argument != NULL ? optarg : "");
    }
  if (argc - optind > 1)
    {
      fprintf (stderr, "nph-gperf: %s is a second input file. Give only one\n", argv[optind + 1]);
      return FALSE;
    }
  self->input = optind < argc && !g_str_equal (argv[optind], "-") ? argv[optind] : NULL;
  self->input_name = self->input != NULL ? self->input : "standard input";
  return TRUE;
}

static const Spec *
find_declaration (const char *name)
{
  for (const Spec *spec = specs; spec < specs + G_N_ELEMENTS (specs); spec++)
    if (spec->declaration != NULL &&
        g_str_equal (name, *spec->declaration != '\0' ? spec->declaration : spec->name))
      return spec;
  return NULL;
}

/* Reads %NAME, %NAME=VALUE or %define NAME VALUE into @self. */
static gboolean
declare (NphGperfOptions *self, const NphGperfText *declaration, GError **error)
{
  g_autofree char *line = g_strndup (declaration->text.start, nph_span_length (declaration->text));
  gboolean defines = g_str_has_prefix (line, "%define ") || g_str_has_prefix (line, "%define\t");
  const char *start = defines ? g_strchug (line + strlen ("%define")) : line + 1;
  gsize length = strcspn (start, "= \t");
  g_autofree char *name = g_strdelimit (g_strndup (start, length), "_", '-');
  g_autofree char *value = g_strstrip (g_strdup (start + length + (start[length] == '=')));
  const Spec *spec = find_declaration (name);

  if (spec == NULL)
    return nph_gperf_fail (self, error, declaration->line,
                           "%%%s%s is not a declaration of gperf. Correct or remove it",
                           defines ? "define " : "", name);
  if (spec->argument == NULL && *value != '\0')
    return nph_gperf_fail (self, error, declaration->line, "%%%s takes no value. Remove \"%s\"",
                           name, value);
  if (spec->argument != NULL && spec->option != NPH_GPERF_IGNORED &&
      (*value == '\0' || strpbrk (value, " \t") != NULL || (!defines && start[length] != '=') ||
       (defines && spec->option == NPH_GPERF_DELIMITERS)))
    return nph_gperf_fail (self, error, declaration->line,
                           "%s takes one value, without spaces. Write %%%s=%s", name, name,
                           spec->argument);
  set (self, spec->option, value);
  return TRUE;
}

gboolean
nph_gperf_options_declare (NphGperfOptions *self, const NphGperfSource *source, GError **error)
{
  g_auto (NphGperfOptions) declared = { .input_name = self->input_name };

  for (guint i = 0; i < source->declarations->len; i++)
    if (!declare (&declared, &g_array_index (source->declarations, NphGperfText, i), error))
      return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (self->values); i++)
    if (self->values[i] == NULL)
      self->values[i] = g_steal_pointer (&declared.values[i]);
  return TRUE;
}

const char *
nph_gperf_options_get (const NphGperfOptions *self, NphGperfOption option)
{
  for (gsize i = 0; self->values[option] == NULL && i < G_N_ELEMENTS (specs); i++)
    if (specs[i].option == option)
      return specs[i].fallback;
  return self->values[option];
}

gboolean
nph_gperf_fail (const NphGperfOptions *self, GError **error, guint32 line, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (NPH_ERROR, NPH_ERROR_INPUT, format, arguments));
  va_end (arguments);
  if (line > 0)
    g_prefix_error (error, "line %u: ", line);
  g_prefix_error (error, "%s: ", self->input_name);
  return FALSE;
}

void
nph_gperf_print_help (void)
{
  puts ("Usage: nph-gperf [OPTION]... [FILE]\n\n"
        "Reads a gperf source from FILE or standard input, and writes C or C++ with gperf's\n"
        "interface over a perfect table of Near-Perfect.\n");
  for (const Spec *spec = specs; spec->help != NULL; spec++)
    {
      g_autofree char *name =
          g_strconcat (spec->name, spec->argument ? "=" : NULL, spec->argument, NULL);

      if (spec->letter != 0)
        printf ("  -%c, --%-26s %s", spec->letter, name, spec->help);
      else
        printf ("      --%-26s %s", name, spec->help);
      if (spec->fallback != NULL && *spec->fallback != '\0')
        printf (" (default: %s)", spec->fallback);
      putchar ('\n');
    }
  puts ("\nThe word list has no empty entries, and the lookup reads no member of the struct, so\n"
        "-F, --null-strings and -K change nothing. These are accepted and ignored, with their\n"
        "long forms: -k -m -i -j -s -S -f -n -o -O -r -d -p -g -a.");
}
