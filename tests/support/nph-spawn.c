#include "support/nph-spawn.h"

#include "support/nph-fixtures.h"

#include <math.h>
#include <sys/wait.h>

void
outcome_clear (Outcome *outcome)
{
  g_free (outcome->out);
  g_free (outcome->err);
}

static Outcome G_GNUC_PRINTF (2, 0)
    run (gboolean must_succeed, const char *format, va_list arguments)
{
  g_autofree char *line = g_strdup_vprintf (format, arguments);
  g_autofree char *folder = g_path_get_dirname (g_getenv ("NPH"));
  g_autofree char *path = g_strconcat (folder, ":", g_getenv ("PATH"), NULL);
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "PATH", path, TRUE);
  const char *argv[] = { "/bin/sh", "-c", line, NULL };
  Outcome outcome = { 0 };
  int status = 0;

  g_assert_true (g_spawn_sync (scratch_path ("."), (char **) argv, environment, G_SPAWN_DEFAULT,
                               NULL, NULL, &outcome.out, &outcome.err, &status, NULL));
  outcome.status = WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
  if (must_succeed && outcome.status != 0)
    g_error ("%s: status %d: %s%s", line, outcome.status, outcome.out, outcome.err);
  return outcome;
}

#define RUN(outcome, must_succeed, format)                                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    va_list arguments;                                                                             \
    va_start (arguments, format);                                                                  \
    (outcome) = run ((must_succeed), (format), arguments);                                         \
    va_end (arguments);                                                                            \
  }                                                                                                \
  G_STMT_END

Outcome
shell (const char *format, ...)
{
  Outcome outcome;

  RUN (outcome, FALSE, format);
  return outcome;
}

char *
shell_output (const char *format, ...)
{
  Outcome outcome;

  RUN (outcome, TRUE, format);
  g_free (outcome.err);
  return outcome.out;
}

JsonObject *
shell_json (const char *format, ...)
{
  g_auto (Outcome) outcome = { 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) root = NULL;

  RUN (outcome, TRUE, format);
  root = json_from_string (outcome.out, &error);
  g_assert_no_error (error);
  return json_node_dup_object (root);
}

void
assert_prints (const char *line, const char *expected)
{
  g_autofree char *output = shell_output ("%s", line);

  g_assert_cmpstr (output, ==, expected);
}

void
assert_fails (const char *line, int status, const char *message)
{
  g_auto (Outcome) outcome = shell ("%s", line);

  assert_contains (outcome.err, message);
  g_assert_cmpstr (outcome.out, ==, "");
  g_assert_cmpint (outcome.status, ==, status);
}

double
json_number (JsonObject *object, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path, ".", -1);
  char **name = names;

  for (; name[1] != NULL; name++)
    object = json_object_get_object_member (object, *name);
  return json_object_get_null_member (object, *name)
             ? NAN
             : json_object_get_double_member (object, *name);
}
