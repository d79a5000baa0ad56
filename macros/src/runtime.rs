//! Finds the name by which the user's package knows the crate `gaur`.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// The runtime's path: the one `chosen` by `crate = path`, or else the dependency's name.
pub fn path(chosen: Option<&syn::Path>) -> TokenStream {
    if let Some(path) = chosen {
        return path.to_token_stream();
    }
    let name = renamed().and_then(|name| syn::parse_str::<syn::Ident>(&name.replace('-', "_")).ok());
    name.map_or_else(|| quote!(::gaur), |name| quote!(::#name))
}

fn renamed() -> Option<String> {
    // Cargo tells a macro its package in no other way.
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let mut manifests = package.ancestors().filter_map(|it| fs::read_to_string(it.join("Cargo.toml")).ok());
    let own = manifests.next()?;
    let is_root = |text: &String| text.lines().any(|line| line.trim_start().starts_with("[workspace"));
    let root = if is_root(&own) { own.clone() } else { manifests.find(is_root).unwrap_or_default() };
    name_in(&own, &root)
}

fn name_in(package: &str, workspace: &str) -> Option<String> {
    let (own, shared) = (dependencies(package, false), dependencies(workspace, true));
    let is_gaur = |it: &&Line| it.rest.contains("package=gaur,");
    let inherits = |it: &&Line| shared.iter().filter(is_gaur).any(|known| known.name == it.name);
    own.iter().find(|it| is_gaur(it) || inherits(it)).map(|it| it.name.clone())
}

/// A line about a dependency, without spaces or quotes, and with a comma after each value.
struct Line {
    name: String,
    rest: String,
}

/// The lines of the workspace's table of dependencies, or else of the package's tables.
fn dependencies(manifest: &str, of_workspace: bool) -> Vec<Line> {
    let (mut table, mut found) = (String::new(), Vec::new());
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if line.starts_with('[') {
            table = line.replace(['[', ']'], "");
        } else if table.starts_with("workspace") == of_workspace
            && !table.contains("build-dependencies")
            && let Some((_, key)) = format!("{table}.{line}").split_once("dependencies.")
            && let Some((name, rest)) = key.split_once(['.', '='])
        {
            found.push(Line { name: name.to_owned(), rest: rest.replace('}', ",") + "," });
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn every_spelling_of_a_rename_is_found() {
        let workspace = "[workspace.dependencies]\nrt = { package = \"gaur\" }";
        for package in [
            "[dependencies]\nm = { package = \"gaur-macros\" }\nrt = { version = \"1\", package = \"gaur\" }",
            "[dependencies.rt]\npackage = 'gaur' # why",
            "[target.'cfg(unix)'.dev-dependencies]\nrt.package = \"gaur\"",
        ] {
            assert_eq!(name_in(package, "").as_deref(), Some("rt"), "{package}");
        }
        assert_eq!(name_in("[dependencies]\nrt.workspace = true", workspace).as_deref(), Some("rt"));
        assert_eq!(name_in("[dependencies]\ngaur = \"1\"\n# rt = { package = \"gaur\" }", workspace), None);
    }
}
