package queue

import (
	"crypto/x509"
	"encoding/pem"
	"errors"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func requireError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an error with %q", err, part)
	}
}

func requireWork(t *testing.T, q *Queue, desk *testDesk) {
	t.Helper()
	check(q.Add(t.Context(), Job{Run: "a"}))
	if report := receive(t, desk.endings); report.Stage != Finished {
		t.Errorf("got %+v", report)
	}
}

func TestByDefaultThereIsNoPort(t *testing.T) {
	t.Parallel()
	if q := open(t, Config{}, newDesk(small)); q.broker.Addr() != nil || q.URL() != "" {
		t.Errorf("it listens at %v", q.broker.Addr())
	}
}

func TestAWrongTokenOrVersionIsRefused(t *testing.T) {
	t.Parallel()
	desk := newDesk(small)
	q := open(t, listening("127.0.0.1:0"), desk)
	for wrong, cause := range map[string]string{"": "needs a token", "guess": "refused the token"} {
		_, err := Join(t.Context(), Access{URL: q.URL(), Token: wrong}, "", 1)
		requireError(t, err, cause)
	}
	w := joinTo(t, q)
	w.link.version = "v0.0.1"
	check(q.Add(t.Context(), Job{Run: "a"}))
	ended, _ := employ(t, w)
	requireError(t, receive(t, ended), "this worker is v0.0.1: run the same version on both")
	if len(desk.claims) > 0 {
		t.Error("the desk heard from it")
	}
}

func TestAWorkerOutlastsARestartButNotANewToken(t *testing.T) {
	t.Parallel()
	desk := newDesk(small)
	q := open(t, listening("127.0.0.1:0"), desk)
	config := listening(q.broker.Addr().String())
	ended, _ := employ(t, joinTo(t, q))
	requireWork(t, q, desk)

	q.Close()
	q = open(t, config, desk)
	requireWork(t, q, desk)

	q.Close()
	config.Token = "another"
	open(t, config, desk)
	requireError(t, receive(t, ended), "has its token changed?")
}

func TestAPortInUseIsAnError(t *testing.T) {
	t.Parallel()
	taken := open(t, listening("127.0.0.1:0"), newDesk(small)).broker.Addr().String()
	_, err := Open(t.Context(), listening(taken), t.TempDir(), newDesk(small))
	requireError(t, err, "--cluster-addr "+taken)
}

func TestAnExistingClusterServesOneServer(t *testing.T) {
	t.Parallel()
	cluster := must(startBroker(listening("127.0.0.1:0"), t.TempDir()))
	t.Cleanup(cluster.Shutdown)
	desk, config := newDesk(small), Config{Access: Access{URL: "nats://" + token + "@" + cluster.Addr().String()}}
	q := open(t, config, desk)
	if q.URL() != cluster.ClientURL() {
		t.Errorf("it gives its address as %s", q.URL())
	}
	employ(t, joinTo(t, q))
	requireWork(t, q, desk)
	_, err := Open(t.Context(), config, t.TempDir(), desk)
	requireError(t, err, "another Flexshop server uses the cluster")

	q.Close()
	requireWork(t, open(t, config, desk), desk)
}

func TestTLS(t *testing.T) {
	t.Parallel()
	donor := httptest.NewTLSServer(nil) // its certificate is for 127.0.0.1
	donor.Close()
	config, folder := listening("127.0.0.1:0"), t.TempDir()
	config.TLSCert, config.TLSKey = filepath.Join(folder, "cert.pem"), filepath.Join(folder, "key.pem")
	key := must(x509.MarshalPKCS8PrivateKey(donor.TLS.Certificates[0].PrivateKey))
	check(errors.Join(
		os.WriteFile(config.TLSCert, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: donor.Certificate().Raw}), 0o600),
		os.WriteFile(config.TLSKey, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600)))
	desk := newDesk(small)
	q := open(t, config, desk)

	_, err := Join(t.Context(), Access{URL: q.URL(), Token: token}, "", 1)
	requireError(t, err, "with --ca")
	employ(t, must(Join(t.Context(), Access{URL: q.URL(), Token: token, CA: config.TLSCert}, "", 1)))
	requireWork(t, q, desk)
}

func TestWrongSettingsAreNamedByTheirFlags(t *testing.T) {
	for fault, config := range map[string]Config{
		"needs --cluster-token":     {Addr: "127.0.0.1:0"},
		"must be a host and a port": listening("4222"),
		"exclude each other":        {Addr: ":0", Access: Access{URL: "nats://a", Token: token}},
		"--cluster-token needs":     {Access: Access{Token: token}},
		"need each other":           {TLSKey: "key.pem"},
		"need --nats-url":           {Access: Access{CA: "ca.pem"}},
	} {
		requireError(t, config.Validate(), fault)
	}
}
