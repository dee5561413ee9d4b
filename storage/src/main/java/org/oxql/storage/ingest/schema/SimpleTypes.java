package org.oxql.storage.ingest.schema;

import org.apache.xerces.impl.dv.InvalidDatatypeValueException;
import org.apache.xerces.impl.dv.ValidationContext;
import org.apache.xerces.impl.dv.XSSimpleType;
import org.apache.xerces.impl.dv.xs.SchemaDVFactoryImpl;
import org.apache.xerces.impl.dv.xs.TypeValidator;
import org.apache.xerces.impl.dv.xs.XSSimpleTypeDecl;
import org.apache.xerces.xs.XSObjectList;

/** Makes a schema's restricted types, whose lengths count characters and not UTF-16 units. */
final class SimpleTypes extends SchemaDVFactoryImpl {
  @Override
  public XSSimpleType createTypeRestriction(
      String name, String namespace, short finalSet, XSSimpleType base, XSObjectList annotations) {
    return new Restriction(name, namespace, finalSet, (XSSimpleTypeDecl) base, annotations);
  }

  private static final class Restriction extends XSSimpleTypeDecl {
    private static final TypeValidator[] VALIDATORS = getGDVs();

    static {
      for (short kind : new short[] {DV_STRING, DV_ANYURI, DV_ID, DV_IDREF, DV_ENTITY}) {
        VALIDATORS[kind] = new ByCharacters(VALIDATORS[kind]);
      }
    }

    Restriction(
        String name,
        String namespace,
        short finalSet,
        XSSimpleTypeDecl base,
        XSObjectList annotations) {
      super(base, name, namespace, finalSet, false, annotations);
      setDVs(VALIDATORS);
    }
  }

  private static final class ByCharacters extends TypeValidator {
    private final TypeValidator byUnits;

    ByCharacters(TypeValidator byUnits) {
      this.byUnits = byUnits;
    }

    @Override
    public int getDataLength(Object value) {
      String text = (String) value;
      return text.codePointCount(0, text.length());
    }

    @Override
    public short getAllowedFacets() {
      return byUnits.getAllowedFacets();
    }

    @Override
    public Object getActualValue(String content, ValidationContext context)
        throws InvalidDatatypeValueException {
      return byUnits.getActualValue(content, context);
    }

    @Override
    public void checkExtraRules(Object value, ValidationContext context)
        throws InvalidDatatypeValueException {
      byUnits.checkExtraRules(value, context);
    }
  }
}
