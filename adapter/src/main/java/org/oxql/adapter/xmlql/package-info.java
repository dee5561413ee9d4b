/**
 * XML-QL, translated to SQL. {@code XmlqlParser} reads a query, {@code Translator} makes one
 * statement and a template of it, and {@code Tagger} fills the template from the statement's rows.
 * Internal: it may change in any release.
 */
@NullMarked
package org.oxql.adapter.xmlql;

import org.jspecify.annotations.NullMarked;
