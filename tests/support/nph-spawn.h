/* Runs the built nph, and other programs, as a shell would. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct
{
  int status;
  char *out;
  char *err;
} Outcome;

void outcome_clear (Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outcome, outcome_clear)

/* Runs a line of shell in the test's scratch folder, where "nph" is the program under test. */
Outcome shell (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* The same for a line that must succeed; returns (transfer full) its standard output. */
char *shell_output (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* The same for a line that prints a JSON object. */
JsonObject *shell_json (const char *format, ...) G_GNUC_PRINTF (1, 2);
void assert_prints (const char *line, const char *expected);
/* The line fails with @status, prints nothing on stdout, and has @message on stderr. */
void assert_fails (const char *line, int status, const char *message);

/* The number at a path such as "score.worst"; NAN for null. */
double json_number (JsonObject *object, const char *path);
