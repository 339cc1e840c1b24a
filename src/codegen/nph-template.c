#include "codegen/nph-template.h"

#include <string.h>

static const struct
{
  const char *name;
  const char *text; /* each line ends in a newline */
} templates[] = {
#include "nph-templates.inc"
};

struct NphTemplate
{
  const char *prefix;
  GHashTable *variables; /* of GString */
};

static void
free_variable (gpointer data)
{
  g_string_free (data, TRUE);
}

NphTemplate *
nph_template_new (const char *prefix)
{
  g_return_val_if_fail (prefix != NULL, NULL);

  NphTemplate *self = g_new (NphTemplate, 1);

  self->prefix = prefix;
  self->variables = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_variable);
  return self;
}

void
nph_template_free (NphTemplate *self)
{
  g_hash_table_unref (self->variables);
  g_free (self);
}

GString *
nph_template_open (NphTemplate *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  GString *value = g_string_new (NULL);

  g_hash_table_insert (self->variables, (gpointer) name, value);
  return value;
}

void
nph_template_set (NphTemplate *self, const char *name, const char *text)
{
  g_return_if_fail (self != NULL && name != NULL && text != NULL);

  g_string_assign (nph_template_open (self, name), text);
}

void
nph_template_set_number (NphTemplate *self, const char *name, guint64 number)
{
  g_return_if_fail (self != NULL && name != NULL);

  g_string_printf (nph_template_open (self, name), "%" G_GUINT64_FORMAT, number);
}

/* The variable whose name is at the start of @text. */
static const GString *
find_variable (const NphTemplate *self, const char *text)
{
  g_autofree char *name = g_strndup (text, strcspn (text, "@\n"));
  const GString *variable = g_hash_table_lookup (self->variables, name);

  if (variable == NULL)
    g_error ("A template uses the variable %s, which is not set", name);
  return variable;
}

static const char *
find_template (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (templates); i++)
    if (g_str_equal (templates[i].name, name))
      return templates[i].text;
  return NULL;
}

gboolean
nph_template_exists (const char *name)
{
  return find_template (name) != NULL;
}

static const char *
next_line (const char *line)
{
  return line + strcspn (line, "\n") + 1;
}

/* Appends @line without its newline. */
static void
expand_line (const NphTemplate *self, const char *line, GString *source)
{
  for (const char *at = line; *at != '\n'; at++)
    if (*at == '$')
      g_string_append (source, self->prefix);
    else if (*at == '@')
      {
        const GString *variable = find_variable (self, at + 1);

        g_string_append_len (source, variable->str, (gssize) variable->len);
        at += strcspn (at + 1, "@") + 1;
      }
    else
      g_string_append_c (source, *at);
}

/* Expands lines into @source, or skips them if that is NULL. Returns the line that ends the block,
 * or the end of the template. */
static const char *expand_block (const NphTemplate *self, const char *line, GString *source);

/* NOLINTBEGIN(misc-no-recursion): as deep as our own templates nest. */
/* This and the next take the line from the variable's name on, and return the line of %end. */
static const char *
expand_if (const NphTemplate *self, const char *name, GString *source)
{
  gboolean holds =
      source != NULL && g_ascii_strtoull (find_variable (self, name)->str, NULL, 10) != 0;
  const char *end = expand_block (self, next_line (name), holds ? source : NULL);

  if (g_str_has_prefix (end, "%else"))
    end = expand_block (self, next_line (end), holds ? NULL : source);
  return end;
}

static const char *
expand_repeat (const NphTemplate *self, const char *name, GString *source)
{
  guint64 left = source != NULL ? g_ascii_strtoull (find_variable (self, name)->str, NULL, 10) : 0;
  const char *end;

  do
    {
      end = expand_block (self, next_line (name), left > 0 ? source : NULL);
      if (g_str_has_prefix (end, "%between"))
        end = expand_block (self, next_line (end), left > 1 ? source : NULL);
    }
  while (left-- > 1);
  return end;
}

static void
expand_file (const NphTemplate *self, const char *name, GString *source)
{
  const char *text = find_template (name);

  g_return_if_fail (text != NULL);

  expand_block (self, text, source);
}

static const char *
expand_block (const NphTemplate *self, const char *line, GString *source)
{
  for (; *line != '\0'; line = next_line (line))
    if (g_str_has_prefix (line, "%if "))
      line = expand_if (self, line + strlen ("%if "), source);
    else if (g_str_has_prefix (line, "%repeat "))
      line = expand_repeat (self, line + strlen ("%repeat "), source);
    else if (g_str_has_prefix (line, "%else") || g_str_has_prefix (line, "%between") ||
             g_str_has_prefix (line, "%end"))
      break;
    else if (source != NULL && g_str_has_prefix (line, "%include "))
      {
        g_autoptr (GString) name = g_string_new (NULL);

        expand_line (self, line + strlen ("%include "), name);
        expand_file (self, name->str, source);
      }
    else if (source != NULL && !g_str_has_prefix (line, "%%"))
      {
        expand_line (self, line, source);
        g_string_append_c (source, '\n');
      }
  return line;
}
/* NOLINTEND(misc-no-recursion) */

GString *
nph_template_expand (const NphTemplate *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  GString *source = g_string_new (NULL);

  expand_file (self, name, source);
  return source;
}
