//! The macros' errors, as rustc shows them. `TRYBUILD=overwrite` writes the `.stderr` files anew.

#[test]
fn each_mistake_gives_one_error_at_its_place() {
    trybuild::TestCases::new().compile_fail("ui/*/*.rs");
}
