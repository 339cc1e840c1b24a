/* JSON as a series of values with their depth, name and line. It rests on yajl, which keeps numbers
 * as text, zero bytes, and members of equal names. */
#pragma once

#include "formats/keys/nph-reader.h"

#define NPH_JSON_MAX_DEPTH 64

typedef enum
{
  NPH_JSON_SCALAR, /* a string, a number, true or false */
  NPH_JSON_NULL,
  NPH_JSON_LIST,
  NPH_JSON_OBJECT,
  NPH_JSON_CLOSE, /* of the list or object at this depth */
} NphJsonKind;

typedef struct
{
  NphJsonKind kind;
  guint depth; /* 0 at the top */
  gboolean is_member;
  NphSpan name; /* of a member */
  NphSpan text; /* of a scalar */
  guint32 line;
} NphJsonValue;

/* Returns whether to go on. */
typedef gboolean (*NphJsonVisitor) (const NphJsonValue *value, gpointer data);

/* Whether the extension is one of JSON Lines. */
gboolean nph_json_is_named_lines (const char *name);
/* Walks the reader's text. JSON Lines has one strict value a line, or one in all; other JSON may
 * have comments, and several lists or objects in a row. FALSE on an error. */
gboolean nph_json_walk (NphReader *reader, NphJsonVisitor visit, gpointer data);
