//! Each module imports only those below it in the table of `docs/architecture.md`.

use std::fs;
use std::path::Path;

fn sources(path: &Path, found: &mut Vec<String>) {
    let for_tests = ["tests", "testing", "rig"].map(Some);
    if !for_tests.contains(&path.file_stem().and_then(|stem| stem.to_str())) {
        found.extend(fs::read_to_string(path));
        for entry in fs::read_dir(path).into_iter().flatten() {
            sources(&entry.unwrap().path(), found);
        }
    }
}

#[test]
fn imports_go_only_downwards() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `"));
    let layers = Vec::from_iter(rows.filter_map(|row| row.split('`').next()));

    let library = fs::read_to_string(root.join("src/lib.rs")).unwrap();
    let declared = library
        .lines()
        .filter_map(|line| line.split_once("mod ")?.1.strip_suffix(';'));
    for module in declared {
        let place = layers.iter().position(|layer| *layer == module);
        let below = &layers[place.unwrap_or_else(|| panic!("{module} is not in the table"))..];
        let (path, mut files) = (root.join("src").join(module), Vec::new());
        sources(&path.with_extension("rs"), &mut files);
        sources(&path, &mut files);
        let lines = files.iter().flat_map(|file| file.lines());
        for import in lines.filter_map(|line| line.trim().strip_prefix("use crate::")) {
            let used = import.split([':', ';']).next().unwrap();
            assert!(below.contains(&used), "{module} imports {import}");
        }
    }
}
