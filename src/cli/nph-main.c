#include "config.h"

#include "cli/nph-commands.h"
#include "cli/nph-options.h"
#include "cli/nph-terminal.h"
#include "core/nph-translations.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

enum
{
  STATUS_DONE,
  STATUS_FAILURE,
  STATUS_USAGE
};

typedef struct
{
  const char *name;
  gboolean (*run) (char **arguments, GError **error);
  const char *help;
} Command;

static const Command commands[] = {
  { "tune", nph_command_tune, N_ ("Search for the best k") },
  { "score", nph_command_score, N_ ("Measure one k") },
  { "build", nph_command_build, N_ ("Make a table to ship, as a C header or a table file") },
  { "compare", nph_command_compare, N_ ("Measure other structures on the same keys") },
  { "keys", nph_command_keys, N_ ("Print the keys as they are read") },
  { "lookup", nph_command_lookup, N_ ("Look keys up in a table file") },
  { "verify", nph_command_verify, N_ ("Check a table file throughout") },
  { "trace", nph_command_trace, N_ ("Work a textbook’s problem, step by step") },
  { "paper", nph_command_paper, N_ ("Run the paper’s experiments again") },
};

static void
print_help (FILE *stream)
{
  fprintf (stream, "%s\n\n%s\n\n%s\n", _ ("Usage: nph COMMAND [OPTION…]"),
           _ ("Tune a hash table for a fixed set of keys."), _ ("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-9s%s\n", commands[i].name, _ (commands[i].help));
  fprintf (
      stream,
      "\n%s\n"
      "  nph build words.txt -o words.h\n"
      "  nph tune words.txt -o k.txt -o charts.png\n"
      "  nph score words.txt --k 0xdeadbeef --json\n"
      "\n%s\n",
      _ ("Examples:"),
      _ ("“nph COMMAND --help” lists a command’s options, and “nph --version” gives the version."));
}

static void
refuse_command (const char *name)
{
  g_autofree char *shown = g_filename_display_name (name);

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (nph_name_is_misspelt (name, commands[i].name))
      {
        nph_terminal_message (_ ("there is no command “%1$s”. Did you mean “%2$s”?"), shown,
                              commands[i].name);
        return;
      }
  if (g_file_test (name, G_FILE_TEST_IS_REGULAR))
    nph_terminal_message (
        _ ("a command comes before the file, as in “nph build %s -o table.h”. See “nph --help”."),
        shown);
  else
    nph_terminal_message (_ ("there is no command “%s”. See “nph --help”."), shown);
}

static int
run_command (const char *name, char **arguments)
{
  g_autoptr (GError) error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      {
        g_autofree char *program = g_strconcat ("nph ", name, NULL);

        g_set_prgname (program);
        if (commands[i].run (arguments, &error))
          return STATUS_DONE;
        nph_terminal_message ("%s", error->message);
        if (error->domain != G_OPTION_ERROR &&
            !g_error_matches (error, NPH_ERROR, NPH_ERROR_SETTING))
          return STATUS_FAILURE;
        fprintf (stderr, _ ("See “%s --help”.\n"), program);
        return STATUS_USAGE;
      }

  refuse_command (name);
  return STATUS_USAGE;
}

static int
dispatch (char **arguments)
{
  const char *first = arguments[0];
  char help_option[] = "--help";

  if (first == NULL)
    {
      print_help (stderr);
      return STATUS_USAGE;
    }
  if (g_str_equal (first, "help") && arguments[1] != NULL)
    return run_command (arguments[1], (char *[]){ arguments[1], help_option, NULL });

  if (g_str_equal (first, "--help") || g_str_equal (first, "-h") || g_str_equal (first, "help"))
    print_help (stdout);
  else if (g_str_equal (first, "--version") || g_str_equal (first, "version"))
    puts ("nph " NPH_VERSION);
  else
    return run_command (first, arguments);
  return STATUS_DONE;
}

int
main (int argc, char **argv)
{
  int status;

  nph_translations_init ();
  /* A file-size limit should fail the write, which cleans up, and not end the process. */
  signal (SIGXFSZ, SIG_IGN);

  status = dispatch (argv + (argc > 0));
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      nph_terminal_message (_ ("cannot write to standard output: %s"), g_strerror (errno));
      return STATUS_FAILURE;
    }
  return status;
}
