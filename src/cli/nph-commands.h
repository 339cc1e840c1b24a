/* The commands of nph. Each gets the arguments from its own name on. */
#pragma once

#include "core/nph-base.h"

/* An error of NPH_ERROR_SETTING or G_OPTION_ERROR is bad usage; any other is a failure. */
gboolean nph_command_tune (char **arguments, GError **error);
gboolean nph_command_build (char **arguments, GError **error);
gboolean nph_command_score (char **arguments, GError **error);
gboolean nph_command_compare (char **arguments, GError **error);
gboolean nph_command_keys (char **arguments, GError **error);
gboolean nph_command_lookup (char **arguments, GError **error);
gboolean nph_command_verify (char **arguments, GError **error);
gboolean nph_command_trace (char **arguments, GError **error);
gboolean nph_command_paper (char **arguments, GError **error);
