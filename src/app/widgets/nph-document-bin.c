#include "app/widgets/nph-document-bin.h"

#include "app/compat/nph-file-dialog.h"
#include "app/widgets/nph-file-path.h"

typedef struct
{
  NphDocument *document;
  NphSaveFunc save;
  const char *extension; /* of the name that was last suggested; interned */
} NphDocumentBinPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (NphDocumentBin, nph_document_bin, ADW_TYPE_BIN)

enum
{
  PROP_DOCUMENT = 1,
  PROP_INSPECTOR
};

NphDocument *
nph_document_bin_get_document (gpointer self)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (self);

  g_return_val_if_fail (NPH_IS_DOCUMENT_BIN (self), NULL);

  return priv->document;
}

NphInspector *
nph_document_bin_get_inspector (gpointer self)
{
  NphDocument *document = nph_document_bin_get_document (self);

  return document != NULL ? nph_document_get_inspector (document) : NULL;
}

static void
on_file_chosen (gpointer self, GFile *file)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (self);
  const char *path = nph_file_path_or_complain (self, file);

  if (path != NULL)
    priv->save (self, path);
}

void
nph_document_bin_choose_file (gpointer self, const char *title, const char *name, NphSaveFunc save)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (self);

  g_return_if_fail (NPH_IS_DOCUMENT_BIN (self) && name != NULL && save != NULL);

  priv->save = save;
  priv->extension = g_intern_string (strrchr (name, '.'));
  nph_compat_choose_save (self, title, name, on_file_chosen);
}

void
nph_document_bin_save (
    gpointer self, const char *path, NphRenderFunc render, gpointer data, GDestroyNotify free_data)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (self);
  g_autofree char *name = NULL;

  g_return_if_fail (NPH_IS_DOCUMENT_BIN (self) && path != NULL && render != NULL);

  name = nph_file_path_get_format_name (path, priv->extension);
  nph_saver_save_async (
      nph_document_get_saver (priv->document),
      &(NphSaveRequest){
          { path }, { name }, nph_document_get_workload (priv->document), render, data, free_data },
      NULL, NULL);
}

static void
nph_document_bin_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_DOCUMENT)
    g_value_set_object (value, nph_document_bin_get_document (object));
  else
    g_value_set_object (value, nph_document_bin_get_inspector (object));
}

static void
nph_document_bin_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (NPH_DOCUMENT_BIN (object));
  NphDocument *document = g_value_get_object (value);

  /* A binding passes on NULL while its source has no document. */
  if (document == NULL || document == priv->document)
    return;
  g_return_if_fail (priv->document == NULL);
  priv->document = g_object_ref (document);
  g_object_notify_by_pspec (object, pspec);
  g_object_notify (object, "inspector");
}

static void
nph_document_bin_dispose (GObject *object)
{
  NphDocumentBinPrivate *priv = nph_document_bin_get_instance_private (NPH_DOCUMENT_BIN (object));

  /* The children go first, since their handlers may ask for the document. */
  G_OBJECT_CLASS (nph_document_bin_parent_class)->dispose (object);
  g_clear_object (&priv->document);
}

static void
nph_document_bin_class_init (NphDocumentBinClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = nph_document_bin_get_property;
  object_class->set_property = nph_document_bin_set_property;
  object_class->dispose = nph_document_bin_dispose;
  g_object_class_install_property (
      object_class, PROP_DOCUMENT,
      g_param_spec_object ("document", NULL, NULL, NPH_TYPE_DOCUMENT, NPH_PARAM_WRITE));
  g_object_class_install_property (
      object_class, PROP_INSPECTOR,
      g_param_spec_object ("inspector", NULL, NULL, NPH_TYPE_INSPECTOR, NPH_PARAM_READ));
}

static void
nph_document_bin_init (NphDocumentBin *self)
{
}
