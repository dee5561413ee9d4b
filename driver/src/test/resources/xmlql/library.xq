declare variable $shelf external;
declare variable $other external;

declare function local:load($xml) {
  parse-xml($xml) update { delete node .//text()[not(normalize-space())] }
};

declare variable $s := local:load($shelf);
declare variable $o := local:load($other);

declare function local:text($x) {
  replace(string($x), '^\s+|\s+$', '')
};

declare function local:number($x) {
  local:text($x)[matches(., '^-?[0-9]+(\.[0-9]+)?$')] ! xs:decimal(.)
};

declare function local:avg($numbers) {
  for $mean in avg($numbers)
  return (if ($mean < 0) then -1 else 1) * round(abs($mean), 6)
};

(: The nodes, and all that repeating the step leads to. :)
declare function local:closure($nodes, $step) {
  let $more := $nodes | $step($nodes)
  return if (count($more) = count($nodes)) then $more else local:closure($more, $step)
};
