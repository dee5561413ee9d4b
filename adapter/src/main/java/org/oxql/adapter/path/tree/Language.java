package org.oxql.adapter.path.tree;

/** The two path languages. They differ in how they read and compare values. */
public enum Language {
  /** Reads a node as its normalised text; a comparison selects the nodes that pass. */
  XQL,
  /** Reads a node as its raw text; a comparison is a boolean. */
  XPATH
}
