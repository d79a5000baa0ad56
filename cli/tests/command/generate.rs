use std::fs;

use crate::{BISON, Folder, LIST};

#[test]
fn a_file_and_standard_output_get_the_same_rust() {
    let folder = Folder::new("generate", &[("x.y", LIST)]);
    assert_eq!(folder.run("generate x.y -o x.rs", "").exits(0).output, "");
    let written = fs::read_to_string(folder.0.join("x.rs")).unwrap();
    let items = syn::parse_file(&written).unwrap().items;
    assert!(items.iter().any(|item| matches!(item, syn::Item::Fn(it) if it.sig.ident == "parse")));
    for line in ["generate x.y", "generate x.y -o -"] {
        assert_eq!(folder.run(line, "").exits(0).output, written);
    }
}

#[test]
fn a_failure_changes_no_file() {
    let files = [("x.y", "%%\ns: A;\n"), ("x.l", "%%\na  A\n"), ("c.y", BISON), ("old.rs", "old")];
    let folder = Folder::new("generate-fails", &files);
    folder.run("generate x.y -o x.y", "").exits(2).says("will not overwrite x.y");
    folder.run("generate x.y -o ./x.l", "").exits(2).says("will not overwrite");
    folder.run("generate c.y -o old.rs", "").exits(1).says("gaur import");
    folder.run("generate x.y -o none/x.rs", "").exits(2).says("cannot write");
    folder.run("generate x.y --json", "").exits(2).says("needs `-o FILE`");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), files.len());
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.0.join(name)).unwrap(), text);
    }
}
