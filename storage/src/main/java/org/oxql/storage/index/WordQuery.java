package org.oxql.storage.index;

/**
 * One folded word to look for. A CJK word matches every word that contains it.
 *
 * @param prefix whether every word that starts with it matches
 */
public record WordQuery(String word, boolean prefix) {}
