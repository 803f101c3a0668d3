package beamlang

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// This machine's archive must hold all that its examples read, and all that its manual links to.
func TestReleaseArchiveStandsAlone(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("it builds the command, and needs sh and tar")
	}
	dist, unpacked := t.TempDir(), t.TempDir()
	name := "beamlang-0.0.0-" + runtime.GOOS + "-" + runtime.GOARCH
	outputOf(t, []string{"DIST=" + dist}, "scripts/release", "0.0.0", runtime.GOOS+"/"+runtime.GOARCH)
	outputOf(t, nil, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"), "-C", unpacked)
	root := filepath.Join(unpacked, name)
	checkLinks(t, os.DirFS(root))

	examples, _ := filepath.Glob("examples/*.beam")
	if len(examples) == 0 {
		t.Fatal("there are no examples")
	}
	for _, example := range examples {
		for folder, script := range map[string]string{root: example, t.TempDir(): filepath.Join(root, example)} {
			command := exec.CommandContext(t.Context(), filepath.Join(root, "beamlang"), script)
			command.Dir = folder
			if output, err := command.CombinedOutput(); err != nil || len(output) == 0 {
				t.Errorf("%s, run in %s: %v\n%s", script, folder, err, output)
			}
		}
	}
	// No file that is only linked to may fail `beamlang test` there.
	outputOf(t, nil, filepath.Join(root, "beamlang"), "test", root)
}
