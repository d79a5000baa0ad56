//! `%fallback`, through generated code.

gaur::include_module!(soft);

#[test]
fn a_keyword_has_the_value_of_the_name_it_stands_for() {
    assert_eq!(soft::parse_binding("let let = end"), Ok(("let", "end")));
    assert_eq!(soft::parse_binding("end x = y").unwrap_err().span().range(), 0..3);
}

#[test]
fn a_keyword_is_itself_wherever_it_can_be() {
    assert_eq!(soft::parse_marks("#a #if"), Ok(1));
    assert_eq!(soft::parse_marks("#if ( #if )"), Ok(2));
    assert_eq!(soft::parse_marks("#if #a").unwrap_err().span().range(), 4..6);
}

#[test]
fn a_keyword_that_follows_a_rule_elsewhere_still_falls_back() {
    assert_eq!(soft::parse_path("< / end"), Ok(None));
    assert_eq!(soft::parse_path("> / end ."), Ok(Some("end")));
}
