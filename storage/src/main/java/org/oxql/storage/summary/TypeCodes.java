package org.oxql.storage.summary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;

/**
 * Numbers element names and, separately, attribute names, from 1. A DTD knows no namespaces, so a
 * code that it declares goes to the first name met with that spelling.
 */
final class TypeCodes {
  private final List<String> elementNames = new ArrayList<>();
  private final Map<String, Integer> firstCodes = new HashMap<>();
  private final BitSet taken = new BitSet();
  private final Map<Name, Integer> elements = new HashMap<>();
  private final Map<Name, Integer> attributes = new HashMap<>();
  private int lastAttributeCode;

  TypeCodes(List<String> known) {
    known.forEach(this::append);
  }

  List<String> elementNames() {
    return elementNames;
  }

  void declare(String written) {
    if (!firstCodes.containsKey(written)) {
      append(written);
    }
  }

  /** Records the code of a path that exists already. */
  void restore(NodeKind kind, Name name, int code) {
    if (kind == NodeKind.ELEMENT) {
      elements.put(name, code);
      taken.set(code);
    } else if (kind == NodeKind.ATTRIBUTE) {
      attributes.put(name, code);
      lastAttributeCode = Math.max(lastAttributeCode, code);
    }
  }

  /** The code for a new path; {@link #restore} is implied. */
  int assign(NodeKind kind, Name name) {
    int code = 0;
    if (kind == NodeKind.ELEMENT) {
      code = elementCode(name);
    } else if (kind == NodeKind.ATTRIBUTE) {
      code = attributes.getOrDefault(name, lastAttributeCode + 1);
    }
    restore(kind, name, code);
    return code;
  }

  private int elementCode(Name name) {
    Integer known = elements.get(name);
    if (known != null) {
      return known;
    }
    Integer declared = firstCodes.get(name.written());
    return declared != null && !taken.get(declared) ? declared : append(name.written());
  }

  private int append(String written) {
    elementNames.add(written);
    firstCodes.putIfAbsent(written, elementNames.size());
    return elementNames.size();
  }
}
